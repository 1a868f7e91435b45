import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { NearMisses } from "../../src/scene/near-miss.js";
import { type RigBone, sizeOf } from "../../src/scene/rig.js";
import type { Vec3 } from "../../src/scene/scene.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { authoredRigsIn, sidedBonesOf } from "./_pairs.js";

export default defineRule({
  id: "bone/missing-twin",
  input: "scene",
  severity: "warning",
  summary: "In a symmetrical rig, a left bone should have a right one.",
  explanation: `
Symmetrize, X-Axis Mirror, mirrored weight painting and Paste Pose Flipped pair bones by name: \`hand.L\` with \`hand.R\`.
They skip a bone whose twin is missing or misspelt.

Add the twin with Armature > Symmetrize, or correct its name. Allow a bone that is on one side only by design.

Names are flipped by Blender's own rules. A side must be a word of its own, so \`upright\` has none. A rig with no pairs at
all stays quiet, as do bones on the centre line and generated rigs.
`,
  check({ blend, report, isOn }) {
    for (const rig of authoredRigsIn(blend)) {
      const sided = sidedBonesOf(rig);
      const single = sided.filter(({ twin, misspelt }) => !twin && !(misspelt && isOn("bone/side-style")));
      if (single.length === 0) continue;
      const paired = new Set(sided.filter(({ twin }) => twin).map(({ bone }) => bone));
      if (paired.size === 0) continue;
      const grain = sizeOf(rig) / 1000 || 1;
      const cellOf = (point: Vec3, flip: number): string =>
        `${Math.round((point[0] * flip) / grain)},${Math.round(point[1] / grain)},${Math.round(point[2] / grain)}`;
      const placeOf = ({ rest }: RigBone, flip: number): string =>
        `${cellOf(rest.head, flip)} ${cellOf(rest.tail, flip)}`;
      const byPlace = groupBy(
        rig.bones.filter((bone) => !paired.has(bone)),
        (bone) => placeOf(bone, 1),
      );
      const bySpelling = new NearMisses(single.map(({ bone }) => bone.name));
      const named = new Set<RigBone>();
      const faults = single.flatMap(({ bone, mark }): Fault[] => {
        // A bone on the centre line is its own mirror image, whatever it is called.
        if (named.has(bone) || placeOf(bone, 1) === placeOf(bone, -1)) return [];
        const there = byPlace.get(placeOf(bone, -1));
        const alike = rig.bone(bySpelling.of(mark.twin)?.name ?? "");
        const opposite = [there?.length === 1 ? there[0] : undefined, alike].find((other) => other && other !== bone);
        if (opposite) named.add(opposite);
        return [
          {
            ...(opposite ? atBone(rig, bone, opposite) : atBone(rig, bone)),
            message: `Bone ${quote(bone.name)} has no twin ${quote(mark.twin)}, so mirroring and flipped poses skip it.`,
            help: opposite
              ? `${quote(opposite.name)} looks like its twin. Give the two matching names.`
              : "Add the twin with Armature > Symmetrize, or take the side out of its name.",
          },
        ];
      });
      reportFaults(report, "bone", faults, 1);
    }
  },
});
