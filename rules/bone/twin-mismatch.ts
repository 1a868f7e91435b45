import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import type { Rig, RigBone } from "../../src/scene/rig.js";
import type { Constraint, ConstraintTarget } from "../../src/scene/scene.js";
import { flipName, sideOf } from "../../src/scene/sides.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { feedbackIn } from "../ik/_feedback.js";
import { idleIkBonesIn } from "../ik/_parts.js";
import { authoredRigsIn, centreOf, pairsOf } from "./_pairs.js";

type Difference = [what: string, left: string, right: string];

/** Whether two bones are what one another's twins should point at. Bones that are not named in pairs are given the benefit. */
function correspond(rig: Rig, a: RigBone | undefined, b: RigBone | undefined): boolean {
  if (!a || !b) return a === b;
  const [twinOfA, twinOfB] = [a, b].map(({ name }) => (sideOf(name)?.distinct ? rig.bone(flipName(name)) : undefined));
  if (twinOfA || twinOfB) return twinOfA === b;
  return a === b || centreOf(a)[0] * centreOf(b)[0] < 0 || !!(sideOf(a.name) && sideOf(b.name));
}

const nameOf = (bone: { name: string } | undefined): string => (bone ? quote(bone.name) : "none");
const ikOf = ({ pose }: RigBone): Constraint | undefined =>
  pose?.constraints.find(({ ik, targets }) => ik && targets[0]?.object);

function targetDifference(
  rig: Rig,
  what: string,
  ...targets: (ConstraintTarget | undefined)[]
): Difference | undefined {
  // Other objects, and bones that do not exist, cannot be compared.
  if (targets.some((each) => each?.object && (each.object.name !== rig.name || !rig.bone(each.subtarget))))
    return undefined;
  const [a, b] = targets.map((each) => (each?.object ? rig.bone(each.subtarget) : undefined));
  return correspond(rig, a, b) ? undefined : [what, nameOf(a), nameOf(b)];
}

function ikDifference(rig: Rig, left: RigBone, right: RigBone, skipLength: boolean): Difference | undefined {
  const [a, b] = [ikOf(left), ikOf(right)];
  if (!a?.ik || !b?.ik) return a === b ? undefined : ["IK constraint", nameOf(a), nameOf(b)];
  const lengths = [a.ik.chainLength, b.ik.chainLength] as const;
  if (lengths[0] !== lengths[1] && !(skipLength && lengths.includes(0))) {
    return ["IK chain length", String(lengths[0]), String(lengths[1])];
  }
  return (
    targetDifference(rig, "IK target", a.targets[0], b.targets[0]) ??
    targetDifference(rig, "IK pole", a.ik.pole, b.ik.pole)
  );
}

export default defineRule({
  id: "bone/twin-mismatch",
  input: "scene",
  severity: "warning",
  summary: "A left bone and its right twin should be set up alike.",
  explanation: `
When one side of a rig is changed and the other is forgotten, the two limbs behave differently and flipped poses come out
wrong. This rule compares each pair's parent, and its IK constraint with its chain length, target and pole.

Correct the side that is wrong, or select the good side and use Armature > Symmetrize.

Twins may share a parent in the middle of the body. Differences that an \`ik/\` rule already reports stay quiet or
become a note. Generated rigs stay quiet.
`,
  check({ blend, report, isOn }) {
    const feedback = isOn("ik/target-in-chain") ? [...feedbackIn(blend)] : [];
    const reported = new Set(feedback.flatMap(([chain, { bone }]) => [chain.bone, bone]));
    const idle = isOn("ik/suffix") ? idleIkBonesIn(blend) : new Set();
    for (const rig of authoredRigsIn(blend)) {
      const faults = flatMapped(pairsOf(rig), ([left, right]): Fault[] => {
        if ([left, right].some((bone) => reported.has(bone))) return [];
        // In "eye.L.corner.R" the pair is two corners of one eye.
        const siblings =
          left.parent === right.parent && /(^|[ ._-])[lr][ ._-]./i.test(sideOf(left.name)?.stem.concat(".x") ?? "");
        const related = left.parent === right || right.parent === left;
        const parents: Difference | undefined =
          siblings || related || correspond(rig, left.parent, right.parent)
            ? undefined
            : ["parent", nameOf(left.parent), nameOf(right.parent)];
        const [what, a, b] = parents ?? ikDifference(rig, left, right, isOn("ik/chain-length")) ?? [];
        if (what === undefined) return [];
        // The control that is left without a chain is reported already. This only adds where the chain should be.
        const control = rig.bone(flipName((ikOf(left) ?? ikOf(right))?.targets[0]?.subtarget ?? ""));
        const said = !parents && !(ikOf(left) && ikOf(right)) && [control, left, right].some((bone) => idle.has(bone));
        const fault =
          a === b
            ? `both have ${a} as their ${what}, which belongs to one side`
            : `differ in their ${what}: ${a} against ${b}`;
        const message = `Bones ${quote(left.name)} and ${quote(right.name)} ${fault}. The two sides will not move alike.`;
        return [
          {
            ...atBone(rig, left, right),
            ...(said && { severity: "info" }),
            message,
            help: "Correct one of them, or select the good side and use Armature > Symmetrize.",
          },
        ];
      });
      reportFaults(report, "pair", faults, 2);
    }
  },
});
