import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { skeletonsIn } from "./_targets.js";

export default defineRule({
  id: "export/armature-name",
  input: "scene",
  severity: "off",
  summary: "The armature object does not become an extra root bone in Unreal.",
  explanation: `
Unreal turns the armature object of a Blender FBX file into a bone above the real root, unless the object is named
\`Armature\`. Root motion is then read from a bone that never moves, and the skeleton no longer matches others.

Name the object \`Armature\`, or name it \`root\` and have no root bone. This is a note, since export add-ons often rename
the object themselves; list the names that yours handles in \`names\`.
`,
  options: {
    names: option("Names that the armature object may have, in any case.", (z) => z.array(z.string()), [
      "Armature",
      "root",
    ]),
  },
  presets: { unreal: "info" },
  check({ blend, options, report }) {
    for (const { name } of skeletonsIn(blend)) {
      if (options.names.some((allowed) => allowed.toLowerCase() === name.toLowerCase())) continue;
      report({
        subject: [name],
        message: `The armature object ${quote(name)} becomes an extra root bone in Unreal, above the real one.`,
        help: `Name the object ${quote(options.names[0] ?? "Armature")} for export.`,
      });
    }
  },
});
