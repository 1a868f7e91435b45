import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import {
  add,
  cross,
  determinant,
  dot,
  length,
  normalised,
  subtract,
  transformDirection,
} from "../../src/scene/math.js";
import { type Rig, type RigBone, sizeOf } from "../../src/scene/rig.js";
import type { Vec3 } from "../../src/scene/scene.js";
import { reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { authoredRigsIn, centreOf, pairsOf } from "./_pairs.js";

const UP: Vec3 = [0, 0, 1];
const sum = (vectors: readonly Vec3[]): Vec3 => vectors.reduce(add, [0, 0, 0]);

const isFoot = ({ name, rest }: RigBone): boolean =>
  rest.deform && /foot|toe/i.test(name) && !/ik|roll|heel|pole|ctrl|target/i.test(name);

/** The way that a foot or toe points. An imported bone can point anywhere, so only joints are trusted. */
function stepOf({ parent, rest }: RigBone): Vec3[] {
  if (parent && isFoot(parent)) return [subtract(rest.head, parent.rest.head)];
  return rest.connected ? [subtract(rest.tail, rest.head)] : [];
}

/** The character's own left, in the world, when its feet clearly show it. */
function leftByFeet(rig: Rig, bones: readonly RigBone[]): Vec3 | undefined {
  const steps = bones.filter(isFoot).flatMap(stepOf);
  const left = cross(UP, sum(steps.map((step) => normalised(transformDirection(rig.object.matrixWorld, step)))));
  return steps.length > 1 && length(left) > steps.length * 0.65 ? normalised(left) : undefined;
}

export default defineRule({
  id: "bone/swapped-sides",
  input: "scene",
  severity: "warning",
  summary: "Left bones should lie on the character's left.",
  explanation: `
Left and right are the character's own: one that faces the front view has its left on the right of the screen, at +X. With
the names swapped, retargeted and shared animation plays on the wrong limbs.

Select the bones and use Armature > Names > Flip Names.

A pair is reported when it lies the other way round from the rest of its rig, and the whole rig when its feet show that
every pair does. A rig may face any way: with no feet to go by, left bones at -X give a note.
 Pairs on the centre line stay quiet, as do generated rigs.
`,
  check({ blend, report }) {
    for (const rig of authoredRigsIn(blend)) {
      const { matrixWorld } = rig.object;
      const pairs = pairsOf(rig)
        .map(([left, right]) => ({ left, right, gap: subtract(centreOf(left), centreOf(right)) }))
        .filter(({ gap }) => length(gap) > sizeOf(rig) / 100)
        .map(({ left, right, gap }) => ({ left, right, across: normalised(transformDirection(matrixWorld, gap)) }));
      // A negative scale swaps everything, and is reported as such.
      if (pairs.length === 0 || determinant(matrixWorld) <= 0) continue;
      const x = normalised(transformDirection(matrixWorld, [1, 0, 0]));
      // Blender's own way round is believed unless nearly every pair goes against it.
      const conventional = pairs.filter(({ across }) => dot(across, x) > 0.7).length >= pairs.length / 4;
      const usual = conventional ? x : normalised(sum(pairs.map(({ across }) => across)));
      const byFeet = leftByFeet(
        rig,
        flatMapped(pairs, ({ left, right }) => [left, right]),
      );
      const leftward = byFeet ?? usual;
      const swapped = pairs.filter(({ across }) => dot(across, leftward) < -0.7);
      const evidence = byFeet ? "going by the way the feet point" : "going by the other pairs";
      const faults = swapped.map(({ left, right }) => ({
        ...atBone(rig, left, right),
        message: `Bone ${quote(left.name)} lies on the character's right and ${quote(right.name)} on its left, ${evidence}.`,
        help: "Select both sides and use Armature > Names > Flip Names.",
      }));
      reportFaults(report, "pair", faults, 1);
      if (byFeet || swapped.length > 0 || usual[0] > -0.7) continue;
      report({
        subject: [rig.name],
        severity: "info",
        message: `Every left bone of ${quote(rig.name)}, such as ${quote(pairs[0]?.left.name ?? "")}, lies at -X. Its sides are swapped, unless it faces away from the front view.`,
        help: "If it faces the front view, select all bones and use Armature > Names > Flip Names.",
      });
    }
  },
});
