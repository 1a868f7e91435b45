import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { examples, quote } from "../../src/core/words.js";
import type { Rig, RigBone } from "../../src/scene/rig.js";
import { isWithin } from "../../src/scene/rig.js";
import { type BoneMap, distinctMaps, mapsIn, soundLinks } from "./_maps.js";

import boneMap from "./bone-map.js";

/** Bones whose place in the hierarchy says nothing about what they follow. */
function controlsOf(rig: Rig): Set<RigBone> {
  const constraints = flatMapped(rig.bones, ({ pose }) => pose?.constraints ?? []);
  const targets = new Set(constraints.flatMap((constraint) => constraint.targets.map(({ subtarget }) => subtarget)));
  const controls = new Set<RigBone>();
  for (const bone of rig.bones) {
    const placed = bone.pose?.constraints.some(({ type }) =>
      /^(ARMATURE|CHILD_OF|COPY_TRANSFORMS|COPY_LOCATION)$/.test(type),
    );
    if (placed || targets.has(bone.name) || (bone.parent?.parent && controls.has(bone.parent))) controls.add(bone);
  }
  return controls;
}

function faultsIn(map: BoneMap): { from: string; fromAbove: string; to: string; toAbove: string; reversed: boolean }[] {
  if (!map.performer || !map.character) return [];
  const links = soundLinks(map);
  const { character } = map;
  const controls = controlsOf(character);
  const nearestMapped = new Map<RigBone | undefined, RigBone | undefined>();
  return map.performer.bones.flatMap((bone) => {
    const above = nearestMapped.get(bone.parent);
    nearestMapped.set(bone, links.has(bone) ? bone : above);
    const [to, toAbove] = [links.get(bone), above && links.get(above)];
    if (!above || !to || !toAbove || isWithin(character, to, toAbove)) return [];
    const reversed = isWithin(character, toAbove, to);
    if (!reversed && (controls.has(to) || controls.has(toAbove))) return [];
    return [{ from: bone.name, fromAbove: above.name, to: to.name, toAbove: toAbove.name, reversed }];
  });
}

export default defineRule({
  id: "retarget/hierarchy",
  input: "scene",
  severity: "error",
  summary: "A bone map keeps the order of the performer's hierarchy.",
  explanation: `
Retargeting copies each bone's rotation relative to its parent. When the performer's forearm is under the upper arm,
the bones that they map to must be in the same order, or the limb twists.

It is an error when the order is reversed, which usually means two entries were swapped. It is a warning when the bone
lies on another branch of the character.

Several bones may map to one, and bones may be skipped. Controls that are placed by constraints, or that are the target
of one, may lie on any branch. Maps come from the file and from the \`maps\` of \`retarget/bone-map\`.
`,
  check({ blend, others, optionsOf, report }) {
    for (const map of distinctMaps(mapsIn(blend, others, optionsOf(boneMap).maps))) {
      const faults = faultsIn(map);
      const first = faults.find(({ reversed }) => reversed) ?? faults[0];
      if (!first) continue;
      const { from, fromAbove, to, toAbove, reversed } = first;
      const items = faults.map((fault) => fault.from);
      const rest = items.filter((name) => name !== from);
      report({
        subject: [map.owner.name],
        message: `The performer's ${quote(from)} is under ${quote(fromAbove)}, but it maps to ${quote(to)}, which is ${reversed ? "above" : "not under"} ${quote(toAbove)}, so the motion will be twisted.${rest.length > 0 ? ` Also out of order: ${examples(rest)}.` : ""}`,
        help: reversed
          ? `Swap the entries of ${quote(from)} and ${quote(fromAbove)}.`
          : `Map ${quote(from)} to a bone under ${quote(toAbove)}.`,
        ...(!reversed && { severity: "warning" }),
        items,
        marks: [{ object: map.character?.name ?? "", bones: faults.map((fault) => fault.to) }],
      });
    }
  },
});
