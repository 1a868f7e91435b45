import { flatMapped } from "../../src/core/lists.js";
import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { examples, quote } from "../../src/core/words.js";
import type { Rig, Skin } from "../../src/scene/rig.js";
import { importedName } from "./_names.js";
import { ENGINES, exportedRigs, named, onFor, skeletonsIn, type Target, targetsOn } from "./_targets.js";

function clashesFor(target: Target, rig: Rig, objects: string[]): { target: Target; bone: string; other: string }[] {
  const keyOf = (name: string): string =>
    target === "unreal" ? importedName(target, name).toLowerCase() : importedName(target, name);
  // Godot keeps dots in bone names, and not in node names.
  const objectKey = (name: string): string => keyOf(target === "godot" ? name.replace(/[.@"%]/g, "_") : name);
  const taken = new Map(objects.map((name) => [objectKey(name), `the object ${quote(name)}`]));
  return flatMapped(rig.bones, ({ name }) => {
    const other = taken.get(keyOf(name));
    if (other) return [{ target, bone: name, other }];
    taken.set(keyOf(name), `the bone ${quote(name)}`);
    return [];
  });
}

export default defineRule({
  id: "export/name-clash",
  input: "scene",
  severity: "off",
  summary: "No bone shares its name with another bone or an object after import.",
  explanation: `
In Blender a mesh and a bone may both be called \`Head\`. After export they are nodes of one tree: Godot renames the bone
\`Head_2\`, Unity's avatar finds two matches, the VRM add-on refuses the file, and glTF loaders that bind animation by
name pick either. Names can also collide once they are rewritten: Unreal ignores case and reads \`hand.L\` as \`hand_L\`.

Rename the object, or one of the bones.

The objects compared are the armature, its children and its meshes; for Godot, every object in a scene.
`,
  presets: { ...onFor(ENGINES, "warning"), vrm: "error" },
  check({ blend, scene, presets, report }) {
    const skinsOf = exportedRigs(blend);
    const inScene = scene.objects.filter((object) => object.inScene);
    const childrenOf = groupBy(inScene, ({ parent }) => parent?.name);
    for (const rig of skeletonsIn(blend)) {
      const family = new Set([rig.object, ...(skinsOf.get(rig) ?? []).map(({ object }: Skin) => object)]);
      for (const object of family) for (const child of childrenOf.get(object.name) ?? []) family.add(child);
      const clashes = targetsOn(presets, ENGINES).flatMap((target) =>
        clashesFor(
          target,
          rig,
          (target === "godot" ? inScene : [...family]).map(({ name }) => name),
        ),
      );
      const [first] = clashes;
      if (!first) continue;
      const items = [...new Set(clashes.map(({ bone }) => bone))];
      const rest = items.length > 1 ? ` The same goes for ${examples(items.slice(1))}.` : "";
      report({
        subject: items.length === 1 ? [rig.name, first.bone] : [rig.name],
        message: `Bone ${quote(first.bone)} of ${quote(rig.name)} and ${first.other} have the same name in ${named([...new Set(clashes.map(({ target }) => target))])}, so one is renamed or animated in place of the other.${rest}`,
        help: `Rename ${first.other}.`,
        items,
        marks: [{ object: rig.name, bones: items }],
      });
    }
  },
});
