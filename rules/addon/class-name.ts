import { apiSet } from "../../src/addon/api/tables.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { attributeAt, classesOf, idnameOf, NOT_ENABLED } from "./_classes.js";
import { once } from "./_python.js";

const SEPARATORS = new Map([
  ["Panel", "_PT_"],
  ["Menu", "_MT_"],
  ["Header", "_HT_"],
  ["UIList", "_UL_"],
]);
const MAX_BYTES = 63;

function isConventional(name: string, separator: string): boolean {
  const at = name.indexOf(separator);
  return (
    at > 0 &&
    /^[A-Z]([A-Z\d_]*[A-Z\d])?$/.test(name.slice(0, at)) &&
    /^[^\W_](\w*[^\W_])?$/.test(name.slice(at + separator.length))
  );
}

export default defineRule({
  id: "addon/class-name",
  input: "addon",
  severity: "warning",
  summary:
    "Panels, menus, headers and lists must be named `PREFIX_PT_name`, with `_MT_`, `_HT_` or `_UL_` for the others.",
  explanation: `Blender prints a warning at every start for a panel, menu, header or list whose \`bl_idname\`, or class name if it has
none, lacks its separator, a prefix in capitals or a plain suffix. It refuses a name of 64 bytes or more, and the name
of a built-in type such as \`Object\`: those are errors.

Rename the class, or give it a \`bl_idname\` such as \`"RIG_PT_main"\`.

Operators are named by \`addon/operator-idname\`. Base classes that are never registered stay quiet.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    for (const { cls, type, sure } of classesOf(python, ...SEPARATORS.keys(), "PropertyGroup")) {
      const separator = SEPARATORS.get(type);
      const name = separator ? idnameOf(cls) : cls.name;
      if (name === undefined) continue;
      const long = Buffer.byteLength(name) > MAX_BYTES;
      if (long || (separator && apiSet("idType").has(name))) {
        say(attributeAt(cls, "bl_idname"), {
          subject: [cls.name],
          severity: sure ? "error" : "warning",
          message: `The name ${quote(name)} ${long ? `is longer than ${MAX_BYTES} bytes` : "belongs to one of Blender's types"}, ${NOT_ENABLED}.`,
          help: `Choose ${long ? "a shorter" : "another"} name.`,
        });
      } else if (separator && sure && !isConventional(name, separator)) {
        say(attributeAt(cls, "bl_idname"), {
          subject: [cls.name],
          message: `${type} ${quote(name)} is not named like ${quote(`PREFIX${separator}name`)}, so Blender prints a warning each time it is registered.`,
          help: `Name it with a prefix in capitals, then ${quote(separator)}, then letters, digits and inner underscores.`,
        });
      }
    }
  },
});
