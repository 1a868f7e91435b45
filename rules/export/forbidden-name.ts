import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, examples, quote } from "../../src/core/words.js";
import { importedName, isTooLongForRaylib, RAYLIB_NAME_BYTES } from "./_names.js";
import { ALL_TARGETS, exportedBones, named, onFor, skeletonsIn, type Target, targetsOn } from "./_targets.js";

const TARGETS = ["godot", "gltf", "unity", "unreal", "vrm", "iqm"] as const;

export default defineRule({
  id: "export/forbidden-name",
  input: "scene",
  severity: "off",
  summary: "Bone names survive import unchanged.",
  explanation: `
An importer rewrites names that it cannot keep, and then scripts, bone maps and attachments that use the Blender name
find nothing.

| Target | What happens |
|---|---|
| Godot | \`:\` and \`/\` become \`_\` |
| Unity | \`/\` separates the parts of an animation path, and cannot be part of a name |
| Unreal | everything up to the last \`:\` is dropped; \`.\`, \`,\`, \`/\`, \`%\` and the backtick become \`_\` |
| IQM | raylib keeps 31 bytes |

Rename the bones; Blender mirrors \`_L\` and \`_R\` as it does \`.L\` and \`.R\`. List further characters that a pipeline
cannot take in \`characters\`.

Dots and namespaces under Unreal alone are a note. Bones that neither deform nor have a deforming bone under them
are not checked.
`,
  options: { characters: option("Further characters that a bone name must not hold.", (z) => z.string(), "") },
  presets: onFor(ALL_TARGETS, "warning"),
  check({ blend, options, presets, report }) {
    const extra = [...options.characters];
    const isForbidden = (target: Target, name: string): boolean =>
      importedName(target, name) !== name ||
      (target === "iqm" && isTooLongForRaylib(name)) ||
      extra.some((character) => name.includes(character));
    for (const rig of skeletonsIn(blend)) {
      const names = exportedBones(rig).map(({ name }) => name);
      const targets = targetsOn(presets, TARGETS).filter((target) => names.some((name) => isForbidden(target, name)));
      const items = names.filter((name) => targets.some((target) => isForbidden(target, name)));
      const [first] = items;
      if (first === undefined) continue;
      const safe = extra.reduce(
        (name, character) => name.replaceAll(character, "_"),
        targets.reduce((name, target) => importedName(target, name), first),
      );
      report({
        subject: items.length === 1 ? [rig.name, first] : [rig.name],
        message: `${quote(rig.name)} has ${count(items.length, "bone name")} that ${named(targets)} cannot keep (${examples(items)}), so references by name will fail there.`,
        help:
          safe === first
            ? `Keep bone names to ${RAYLIB_NAME_BYTES} bytes.`
            : `Rename ${quote(first)} to ${quote(safe)}${items.length > 1 ? ", and the others likewise" : ""}.`,
        // Nearly every Blender rig has dots, and Unreal rewrites them in meshes and animations alike.
        ...(targets.join() === "unreal" &&
          items.every((name) => !/[,/`%]/.test(name) && !extra.some((character) => name.includes(character))) && {
            severity: "info",
          }),
        items,
        marks: [{ object: rig.name, bones: items }],
      });
    }
  },
});
