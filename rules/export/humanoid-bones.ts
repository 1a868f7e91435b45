import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, join, quote } from "../../src/core/words.js";
import { CORE_BONES, type HumanBone, looksHuman } from "../../src/scene/humanoid.js";
import type { Rig } from "../../src/scene/rig.js";
import { bodyOf, HUMANOID_TARGETS, isOldVrm, OPTIONAL_BONES } from "./_humanoid.js";
import { exportedRigs, named, onFor, skeletonsIn, type Target, targetsOn } from "./_targets.js";

function requiredBy(target: Target, rig: Rig): readonly HumanBone[] {
  if (target === "godot") return [...CORE_BONES, "LeftShoulder", "RightShoulder"];
  return target === "vrm" && isOldVrm(rig) ? [...CORE_BONES, "Chest", "Neck"] : CORE_BONES;
}

export default defineRule({
  id: "export/humanoid-bones",
  input: "scene",
  severity: "off",
  summary: "A humanoid has every bone that the target requires.",
  explanation: `
Humanoid animation and retargeting need hips, a spine, a head, and on each side an upper arm, lower arm, hand, upper
leg, lower leg and foot. Godot's humanoid profile needs both shoulders too, and VRM 0.x a chest and a neck.

Bones are recognised by the names of Mixamo, Rigify, Unreal, VRoid, Unity, MMD, 3ds Max Biped, Character Creator and
Daz, by plain names such as \`thigh.L\`, by the VRM add-on's assignments, and by their place between recognised bones.

Add the missing bones. A rig counts as a humanoid when 11 of the 15 are found, so animals and props stay quiet; under
\`vrm\` every file with a skinned rig needs one. Set \`humanoid\` to \`always\` for files that hold only humanoids.
`,
  options: {
    humanoid: option("Check the rigs that look like humanoids, or all.", (z) => z.enum(["auto", "always"]), "auto"),
    require: option("Bones to require besides those of the target.", (z) => z.array(z.enum(OPTIONAL_BONES)), []),
  },
  presets: { ...onFor(HUMANOID_TARGETS, "warning"), vrm: "error" },
  check({ blend, options, presets, report }) {
    const bodies = skeletonsIn(blend).map((rig) => ({ rig, body: bodyOf(rig) }));
    const skinsOf = exportedRigs(blend);
    const avatar = bodies.filter(({ rig }) => skinsOf.get(rig)?.length).sort((a, b) => b.body.size - a.body.size)[0];
    for (const { rig, body } of bodies) {
      const isHuman = options.humanoid === "always" || looksHuman(body);
      const lacking = (target: Target): HumanBone[] =>
        [...requiredBy(target, rig), ...options.require].filter((part) => !body.has(part));
      const targets = targetsOn(presets, HUMANOID_TARGETS).filter(
        (target) => (isHuman || (target === "vrm" && rig === avatar?.rig)) && lacking(target).length > 0,
      );
      const items = [...new Set(targets.flatMap(lacking))];
      if (items.length === 0) continue;
      report({
        subject: [rig.name],
        message: `${quote(rig.name)} lacks ${count(items.length, "bone")} that a humanoid for ${named(targets)} needs (${join(items)}), so humanoid animation cannot be mapped to it.`,
        help: 'Add them, or give the bones that serve for them usual names, such as "hand.L" or "LeftHand".',
        items,
      });
    }
  },
});
