import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { type Chain, ikChainsIn, isTemplate } from "../../src/scene/constraints.js";
import { angleBetween, length, subtract } from "../../src/scene/math.js";
import type { RigBone } from "../../src/scene/rig.js";
import { reportFaults } from "../_rig/gather.js";
import { atConstraint } from "../_rig/wording.js";

/** Longer chains with no pole are tails and tentacles, which are modelled straight. */
const LONGEST_LIMB = 3;

/** The sharpest turn at any joint, in degrees. */
function bendOf({ bones, bone, constraint }: Chain): number {
  const end = constraint.ik?.useTail ? bone.rest.tail : bone.rest.head;
  const joints = [end, ...bones.map(({ rest }) => rest.head)];
  const spans = bones.map(({ rest }, at) => subtract(joints[at] ?? end, rest.head)).filter((span) => length(span) > 0);
  const turns = spans.slice(1).map((span, at) => angleBetween(span, spans[at] ?? span));
  return (Math.max(0, ...turns) * 180) / Math.PI;
}

const isGuided = ({ pose }: RigBone): boolean =>
  !!pose &&
  (pose.ikLimited ||
    pose.constraints.some(({ type, muted }) => !muted && /ROTATION|TRANSFORM|TRACK|ACTION/.test(type)));

export default defineRule({
  id: "ik/straight-chain",
  input: "scene",
  severity: "warning",
  summary: "An IK limb needs a bend at rest.",
  explanation: `
The solver learns which way a knee or an elbow folds from the bend that it has at rest. A straight limb stays rigid when
its target moves along it, and then snaps to either side. A pole does not cure this: it only turns the limb.

In Edit Mode, move the joint a little the way it should fold.

A chain stays quiet when a joint has IK locks or limits, is bent by its pose or by a constraint, or when it has more than
three bones and no pole, as a tail does.
`,
  options: {
    minAngle: option("The least bend that counts, in degrees.", (z) => z.number().min(0).max(90), 0.1),
  },
  presets: { strict: { minAngle: 1 } },
  check({ blend, options, report }) {
    const faults = ikChainsIn(blend).flatMap((chain) => {
      const { bones, target, pole, active, constraint } = chain;
      if (!target || !active || isTemplate(chain) || !constraint.ik?.useLocation) return [];
      if (bones.length < 2 || (bones.length > LONGEST_LIMB && !pole)) return [];
      const joints = bones.slice(0, -1);
      if (joints.some((bone) => isGuided(bone) || bone.pose?.posed) || bendOf(chain) >= options.minAngle) return [];
      return {
        ...atConstraint(chain, bones),
        message: `The IK chain from ${quote(bones.at(-1)?.name ?? "")} to ${quote(chain.bone.name)} is straight at rest, so the solver cannot tell which way it folds.`,
        help: `In Edit Mode, move the head of ${quote(joints.at(-1)?.name ?? "")} a little ${pole ? "towards the pole" : "the way the joint should point"}.`,
      };
    });
    reportFaults(report, "constraint", faults, 2);
  },
});
