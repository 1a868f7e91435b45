import type { PythonProgram } from "../../src/addon/python/model.js";
import { describe, isKnown, isSequence, textOf, type Value } from "../../src/addon/python/values.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import { checkProperties, type Flag, type Property, propertiesOf } from "./_properties.js";
import { refusalOf } from "./_python.js";

const WORDS = ["subtype", "unit"];
const SETS = ["options", "override", "search_options", "tags"];
const REQUIRED: Record<string, string> = { EnumProperty: "items", PointerProperty: "type", CollectionProperty: "type" };
const TEXTS = [...WORDS, "name", "description", "translation_context"];

function checkValue(python: PythonProgram, property: Property, argument: string, value: Value, flag: Flag): void {
  if (!isKnown(value)) return;
  if (
    TEXTS.includes(argument) &&
    value.kind !== "str" &&
    !(argument === "translation_context" && value.kind === "none")
  ) {
    flag({ argument, problem: `has ${describe(value)} as its ${argument}`, help: "Make it a string." });
  } else if (SETS.includes(argument) && value.kind !== "set") {
    flag({
      argument,
      problem: `has ${describe(value)} as its ${argument}`,
      help: 'Write a set such as {"HIDDEN"}, or set() for none.',
    });
  } else if (argument === "tags" && value.kind === "set") {
    const stray = value.items.map(textOf).find((tag) => tag !== undefined && tag !== "ADVANCED");
    if (!/^(Operator|Macro)$/.test(property.ownerType))
      flag({ argument, problem: `has tags, but a ${property.ownerType} defines none`, help: "Remove the tags." });
    else if (stray !== undefined)
      flag({ argument, problem: `has the unknown tag ${quote(stray)}`, help: 'Operators define only "ADVANCED".' });
  } else if (WORDS.includes(argument) || SETS.includes(argument)) {
    for (const word of (isSequence(value) ? value.items : [value]).flatMap((item) => textOf(item) ?? [])) {
      const refusal = refusalOf(python, property.module, `${property.function}.${argument}`, word);
      if (refusal)
        flag({
          ...refusal,
          argument,
          problem: `has ${quote(word)} in its ${argument}, which ${refusal.by} does not know for ${property.function}`,
        });
    }
  }
}

export default defineRule({
  id: "addon/property-arguments",
  input: "addon",
  severity: "error",
  summary: "A property must be given only keywords, subtypes, units, options and tags that Blender knows.",
  explanation: `Blender checks a \`bpy.props\` call when it registers the property, not when the line runs. It refuses an unknown keyword,
subtype, unit or option, a name that is not a string, and more than one positional argument. It ignores a single
positional argument, so that label is lost. \`tags\` may hold only what the owner defines, which is \`"ADVANCED"\` on
operators and nothing elsewhere. An operator loses the property, and any other class stops the add-on from loading.

Correct the keyword or its value.

What only some of the declared Blender versions know gives a warning, unless the module tests the version.`,
  check({ addon: { python }, report }) {
    checkProperties(propertiesOf(python), report, (property, flag) => {
      const { args, keywords, open } = property.call;
      const required = REQUIRED[property.function];
      const lacking = required && !open && !keywords.has(required);
      if (args.length > 0) {
        const outcome = args.length === 1 && !lacking ? "which Blender ignores" : undefined;
        flag({
          argument: 0,
          problem: `has ${count(args.length, "positional argument")}`,
          help: `Name each argument, as in ${required ?? "name"}=….`,
          outcome,
        });
      } else if (lacking) flag({ problem: `has no ${required}`, help: `Add ${required}=….` });
      const set = `${property.function}.keywords`;
      keywords.forEach((value, argument) => {
        const refusal = argument === "attr" ? undefined : refusalOf(python, property.module, set, argument);
        if (refusal)
          flag({
            ...refusal,
            argument,
            problem: `has the keyword ${quote(argument)}, which ${refusal.by} does not know for ${property.function}`,
          });
        else checkValue(python, property, argument, value, flag);
      });
    });
  },
});
