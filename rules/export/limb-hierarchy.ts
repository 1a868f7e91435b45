import { defineRule } from "../../src/core/rule.js";
import { examples, quote } from "../../src/core/words.js";
import { BODY_LINES, looksHuman } from "../../src/scene/humanoid.js";
import { isWithin, type RigBone } from "../../src/scene/rig.js";
import { bodyOf } from "./_humanoid.js";
import { named, onFor, skeletonsIn, targetsOn } from "./_targets.js";

const TARGETS = ["unity", "godot", "vrm"] as const;

export default defineRule({
  id: "export/limb-hierarchy",
  input: "scene",
  severity: "off",
  summary: "Each of a humanoid's limb bones lies under the one before it.",
  explanation: `
A humanoid avatar needs the hand under the lower arm, that under the upper arm, that under the spine, and so on down
to the hips. Blender rigs often break this: feet parented to the root as IK controls, or Rigify's \`DEF-\` bones, which
hang from \`ORG-\` and \`MCH-\` bones. Unity and the VRM add-on refuse such a skeleton, and Godot retargets it wrongly.

Parent the deform bones to each other and drive them with constraints, or export a separate game skeleton.

Other bones may lie between. Rigs that do not look like humanoids are not checked.
`,
  presets: onFor(TARGETS, "warning"),
  check({ blend, presets, report }) {
    for (const rig of skeletonsIn(blend)) {
      const body = bodyOf(rig);
      if (!looksHuman(body)) continue;
      const isUnder = (bone: RigBone, above: RigBone): boolean => isWithin(rig, bone, above);
      const strays = BODY_LINES.flatMap((line) => {
        const bones = line.flatMap((part) => body.get(part) ?? []);
        return bones.flatMap((bone, index) => {
          const above = bones[index - 1];
          return above && !isUnder(bone, above) ? [{ bone: bone.name, above: above.name }] : [];
        });
      });
      const [first] = strays;
      if (!first) continue;
      const items = strays.map(({ bone }) => bone);
      const rest =
        items.length > 1 ? ` ${examples(items.slice(1))} ${items.length > 2 ? "are" : "is"} out of place too.` : "";
      report({
        subject: [rig.name],
        message: `In ${quote(rig.name)}, ${quote(first.bone)} is not under ${quote(first.above)}, so it cannot be set up as a humanoid in ${named(targetsOn(presets, TARGETS))}.${rest}`,
        help: "Parent each deform bone to the one before it in the limb, or export a separate game skeleton.",
        items,
        marks: [{ object: rig.name, bones: items }],
      });
    }
  },
});
