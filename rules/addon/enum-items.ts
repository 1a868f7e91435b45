import { describe, isKnown, isSequence, numberOf, textOf, type Value } from "../../src/addon/python/values.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { count, examples, quote } from "../../src/core/words.js";
import { checkProperties, type Fault, type Flag, type Property, propertiesOf } from "./_properties.js";

const FORM =
  'Write each item as ("ID", "Name", "Description"), perhaps followed by a number, or by an icon and a number.';

function malformed(item: Value): string | undefined {
  if (!isKnown(item) || item.kind === "none") return undefined;
  if (item.kind !== "tuple") return `is ${describe(item)}, not a tuple`;
  const { length } = item.items;
  if (item.open) return undefined;
  if (length < 3 || length > 5) return `has ${count(length, "part")}`;
  const fits = (part: Value, index: number): boolean =>
    !isKnown(part) || (index < 3 ? /^str$/ : index === length - 1 ? /^(int|bool)$/ : /^(str|int)$/).test(part.kind);
  const wrong = item.items.findIndex((part, index) => !fits(part, index));
  const part = item.items[wrong];
  return part && `has ${describe(part)} as part ${wrong + 1} of ${length}`;
}

function repeated<T>(values: readonly (T | undefined)[]): T | undefined {
  const seen = new Set<T | undefined>();
  return values.find((value) => value !== undefined && value !== "" && seen.size === seen.add(value).size);
}

function defaultFault(
  { call }: Property,
  items: Value | undefined,
  ids: readonly (string | undefined)[] | undefined,
): Omit<Fault, "argument"> | undefined {
  const [value, options] = [call.keywords.get("default"), call.keywords.get("options")];
  if (!isKnown(value) || value.kind === "none") return undefined;
  if (items?.kind === "function") {
    return value.kind === "int" || value.kind === "bool"
      ? undefined
      : {
          problem: `has ${describe(value)} as its default, but its items come from a function`,
          help: "Give the item's number, or remove the default.",
        };
  }
  if (call.open || (options && (options.kind !== "set" || options.open))) return undefined;
  const flags = options?.kind === "set" && options.items.some((option) => textOf(option) === "ENUM_FLAG");
  if (flags !== (value.kind === "set") && (isSequence(items) || value.kind !== "int")) {
    const help = flags ? "Put the default in braces." : 'Give one identifier, or add options={"ENUM_FLAG"}.';
    return { problem: `has ${describe(value)} as its default ${flags ? "with" : "without"} ENUM_FLAG`, help };
  }
  if (!flags && !/^(str|int|bool)$/.test(value.kind))
    return { problem: `has ${describe(value)} as its default`, help: "Give an item's identifier." };
  if (!ids?.every((id) => id !== undefined)) return undefined;
  const numbered = isSequence(items) && items.items.some((item) => !isSequence(item) || item.items.length > 3);
  if (value.kind === "int" && !numbered && (value.value < 0 || value.value >= ids.length)) {
    return {
      problem: `has the default ${value.value}, but only ${count(ids.length, "item")}`,
      help: "Give an item's identifier.",
    };
  }
  const stray = (isSequence(value) ? value.items : [value])
    .map(textOf)
    .find((id) => id !== undefined && !ids.includes(id));
  if (stray === undefined) return undefined;
  const near = closest(stray, ids);
  const help = near
    ? `Did you mean ${quote(near)}?`
    : ids.length > 0
      ? `The identifiers are ${examples(ids)}.`
      : "Remove the default.";
  return { problem: `has the default ${quote(stray)}, which is not one of its items`, help };
}

function checkProperty(property: Property, flag: Flag): void {
  if (property.function !== "EnumProperty") return;
  const argument = "items";
  const items = property.call.keywords.get(argument);
  if ((isKnown(items) && "value" in items) || items?.kind === "none")
    flag({ argument, problem: `has ${describe(items)} as its items`, help: FORM });
  const listed = isSequence(items) && !items.open ? items.items : undefined;
  const problems = listed?.map(malformed) ?? [];
  const index = problems.findIndex(Boolean);
  if (index >= 0) {
    flag({ argument, problem: `has an item (number ${index + 1}) that ${problems[index]}`, help: FORM });
    return;
  }
  const rows = listed
    ?.filter(({ kind }) => kind !== "none")
    .map((item) => (isSequence(item) && !item.open ? item.items : []));
  const ids = rows?.map(([id]) => textOf(id));
  const numbers = rows?.map((row) => (row.length > 3 && textOf(row[0]) ? numberOf(row.at(-1)) : undefined));
  const twice = repeated<string | number>(ids ?? []) ?? repeated(numbers ?? []);
  if (twice !== undefined) {
    const shared = typeof twice === "string" ? `the identifier ${quote(twice)}` : `the number ${twice}`;
    flag({
      argument,
      problem: `has two items with ${shared}`,
      help: "Give each item its own.",
      outcome: "so the second cannot be chosen",
    });
  }
  const fault = defaultFault(property, items, ids);
  if (fault) flag({ argument: "default", ...fault });
}

export default defineRule({
  id: "addon/enum-items",
  input: "addon",
  severity: "error",
  summary: "An enum's items must be well formed, and its default one of them.",
  explanation: `Each item is a tuple of three strings, \`(identifier, name, description)\`, which may go on with a number, or with an icon
and a number. Blender refuses any other form, a default that is not among the items, a string default when the items
come from a function, a set without \`ENUM_FLAG\`, and anything but a set with it. It accepts an identifier or a number
that two items share, but then the second cannot be chosen, so that is a warning.

Correct the item or the default. For items from a function, give the default as the item's number.

Items that cannot be resolved stay quiet.`,
  check({ addon: { python }, report }) {
    checkProperties(propertiesOf(python), report, checkProperty);
  },
});
