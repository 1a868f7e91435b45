import { apiSet, availability, valuesIn } from "../../src/addon/api/tables.js";
import { memberOf } from "../../src/addon/python/lifecycle.js";
import type { VersionRange } from "../../src/addon/python/model.js";
import { describe, isKnown } from "../../src/addon/python/values.js";
import { memoise } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { join, quote } from "../../src/core/words.js";
import { NOT_ENABLED, registeredClasses } from "./_classes.js";
import { once, unless } from "./_python.js";

const TEXTS =
  /^bl_(idname|label|description|category|context|parent_id|translation_context|undo_group|owner_id|space_type|region_type)$/;
const INTEGERS = /^bl_(order|ui_units_x)$/;

/** The members that a type must have, and the kinds of value that its attributes take. */
function demandsFor(type: string, versions: VersionRange) {
  const isAlways = (line: string): boolean => availability(`${type}.methods`, line, versions).state === "always";
  const methods = apiSet(`${type}.methods`)
    .keys()
    .filter((line) => line.endsWith(" required") && isAlways(line));
  return {
    required: [...valuesIn(`${type}.required`, versions), ...methods.map((line) => line.split(" ")[0] ?? "")],
    kinds: valuesIn(`${type}.attributes`, versions)
      .filter((name) => TEXTS.test(name) || INTEGERS.test(name))
      .map((name) => ({ name, wanted: TEXTS.test(name) ? ["str"] : ["int", "bool"] })),
  };
}

export default defineRule({
  id: "addon/class-attributes",
  input: "addon",
  severity: "error",
  summary: "A registered class must have the attributes and methods that Blender requires, of the right types.",
  explanation: `Blender refuses a class that lacks what its type requires: \`bl_label\` for an operator, and also \`bl_space_type\`,
\`bl_region_type\` and \`draw\` for a panel. It refuses a \`bl_\` attribute of the wrong type too. A comma at the end of
\`bl_label = "Tidy",\` makes it a tuple.

Add what is missing, or correct the value.

Attributes from mixins count. A class with a base or decorator that cannot be resolved stays quiet.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    const demandsOf = memoise((type: string) => demandsFor(type, python.versions));
    for (const { cls, type, sure, certain } of registeredClasses(python)) {
      const { required, kinds } = demandsOf(type);
      const missing = cls.open || !sure ? [] : required.filter((name) => !memberOf(cls, name));
      if (missing.length > 0) {
        const [first = ""] = missing;
        const near = closest(
          first,
          [...cls.members.keys()].filter((name) => !required.includes(name)),
        );
        const annotated = cls.annotations.has(first) ? `Write "${first} = …" in place of "${first}: …".` : undefined;
        say(cls.at, {
          subject: [cls.name],
          items: missing,
          message: `${type} ${quote(cls.name)} has no ${join(missing, "or")}, ${NOT_ENABLED}.`,
          help:
            annotated ?? (near ? `Rename ${quote(near)} to ${quote(first)}.` : `Add ${join(missing)} to the class.`),
          ...unless(certain),
        });
      }
      for (const { name, wanted } of kinds) {
        const member = memberOf(cls, name);
        if (!member || !isKnown(member.value) || wanted.includes(member.value.kind)) continue;
        const kind = wanted.includes("str") ? "a string" : "an integer";
        say(member.valueAt, {
          subject: [member.owner.name, name],
          message: `${name} of ${quote(member.owner.name)} is ${describe(member.value)}, not ${kind}, ${NOT_ENABLED}.`,
          help: member.value.kind === "tuple" ? "Remove the comma, which makes it a tuple." : `Make it ${kind}.`,
          ...unless(sure),
        });
      }
    }
  },
});
