import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { distance } from "../../src/scene/math.js";
import { sizeOf } from "../../src/scene/rig.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone, rounded } from "../_rig/wording.js";
import { authoredRigsIn } from "./_pairs.js";

/** Blender deletes a bone no longer than this on leaving Edit Mode. */
const DELETED = 1e-6;
/** A share of the rig's size. */
const INVISIBLE = 1e-4;

export default defineRule({
  id: "bone/zero-length",
  input: "scene",
  severity: "warning",
  summary: "A bone must have some length.",
  explanation: `
A bone whose head and tail meet has no direction, cannot be picked in the viewport, and upsets IK and Stretch To. Blender
deletes one that is a millionth of a unit long the next time the rig leaves Edit Mode. A cancelled extrusion or an
import usually leaves it.

Select it in the Outliner, and move its tail or delete it.

A bone is reported when it is shorter than a ten-thousandth of its rig, so small rigs stay quiet. So do generated rigs.
`,
  check({ blend, report }) {
    for (const rig of authoredRigsIn(blend)) {
      const faults = flatMapped(rig.bones, (bone): Fault[] => {
        const length = distance(bone.rest.head, bone.rest.tail);
        if (length > Math.max(DELETED, sizeOf(rig) * INVISIBLE)) return [];
        const fate =
          length <= DELETED
            ? "has no length, so Blender deletes it at the next edit"
            : `is only ${rounded(length)} long, too short to see or to aim`;
        return [
          {
            ...atBone(rig, bone),
            message: `Bone ${quote(bone.name)} ${fate}.`,
            help: "Move its tail away from its head, or delete it.",
          },
        ];
      });
      reportFaults(report, "bone", faults, 1);
    }
  },
});
