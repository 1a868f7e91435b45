import { describe, isKnown, isSequence, numberOf, type Value } from "../../src/addon/python/values.js";
import { defineRule } from "../../src/core/rule.js";
import { count } from "../../src/core/words.js";
import { checkProperties, type Fault, type Flag, type Property, propertiesOf } from "./_properties.js";

const MAX_SIZE = 32;
const LIMITS = ["min", "max", "soft_min", "soft_max", "step"];

/** What the value should have been, if it is not of the type. */
function misfit(type: string, value: Value): string | undefined {
  if (!isKnown(value)) return undefined;
  const number = numberOf(value);
  if (type === "String") return value.kind === "str" ? undefined : "a string";
  if (type === "Float") return number === undefined ? "a number" : undefined;
  if (number === undefined || value.kind === "float") return type === "Bool" ? "True or False" : "an integer";
  if (type === "Bool") return number === 0 || number === 1 ? undefined : "True or False";
  return number >= -(2 ** 31) && number < 2 ** 31 ? undefined : "an integer that fits in 32 bits";
}

const show = (value: Value): string => (value.kind === "int" ? String(value.value) : describe(value));

/** The single values of a vector's default, or what is wrong with its shape. */
function components(value: Value, sizes: readonly number[]): Value[] | Fault {
  const [size, ...inner] = sizes;
  if (size === undefined) return [value];
  if (!isKnown(value) || (isSequence(value) && value.open)) return [];
  const argument = "default";
  if (!isSequence(value))
    return {
      argument,
      problem: `has ${describe(value)} as its default, not ${count(size, "value")}`,
      help: `Give a tuple of ${size}.`,
    };
  const { length } = value.items;
  if (length !== size)
    return {
      argument,
      problem: `has a default of ${count(length, "value")}, but its size is ${size}`,
      help: `Give ${size} values, or write size=${length}.`,
    };
  const parts = value.items.map((item) => components(item, inner));
  return parts.find((part): part is Fault => !Array.isArray(part)) ?? (parts as Value[][]).flat();
}

function defaultsOf({ function: name, call }: Property): Value[] | Fault {
  const value = call.keywords.get("default");
  const size = call.keywords.get("size");
  if (!name.includes("Vector")) return value ? [value] : [];
  const sizes = size ? (isSequence(size) ? size.items : [size]).map(numberOf) : [call.open ? undefined : 3];
  if (!sizes.every((length) => length !== undefined)) return [];
  if (sizes.length > 3 || sizes.some((length) => length < 1 || length > MAX_SIZE)) {
    return {
      argument: "size",
      problem: `has the size ${sizes.join(" by ")}`,
      help: `Keep it from 1 to ${MAX_SIZE}, in at most three dimensions.`,
    };
  }
  return value ? components(value, sizes) : [];
}

function checkProperty(property: Property, flag: Flag): void {
  const type = /^(Bool|Int|Float|String)/.exec(property.function)?.[0];
  if (!type) return;
  const { keywords } = property.call;
  const found = defaultsOf(property);
  if (!Array.isArray(found)) flag(found);
  const defaults = Array.isArray(found) ? found : [];
  const expect = (argument: string, wanted: string, value: Value): void => {
    const right = misfit(wanted, value);
    if (right)
      flag({ argument, problem: `has ${show(value)} as its ${argument}, not ${right}`, help: `Make it ${right}.` });
  };
  // A vector of booleans takes any integer.
  for (const value of defaults) expect("default", property.function === "BoolVectorProperty" ? "Int" : type, value);
  keywords.forEach((value, argument) => {
    if (argument === "precision" || argument === "maxlen") expect(argument, "Int", value);
    else if (LIMITS.includes(argument) && (type === "Int" || type === "Float")) expect(argument, type, value);
  });
  const min = numberOf(keywords.get("min")) ?? -Infinity;
  const max = numberOf(keywords.get("max")) ?? Infinity;
  const outside = defaults.map(numberOf).find((value) => value !== undefined && (value < min || value > max));
  if (min > max)
    flag({
      argument: "min",
      problem: `has a min of ${min} above its max of ${max}`,
      help: "Swap them.",
      outcome: "so no value is allowed",
    });
  else if (outside !== undefined) {
    const limit = outside < min ? `below its min of ${min}` : `above its max of ${max}`;
    flag({
      argument: "default",
      problem: `has a default of ${outside}, ${limit}`,
      help: "Change the default or the limit.",
      outcome: "so it cannot be set back to it",
    });
  }
}

export default defineRule({
  id: "addon/property-default",
  input: "addon",
  severity: "error",
  summary: "A property's default and limits must fit its type, its size and each other.",
  explanation: `Blender refuses a default of the wrong type, a float or a number beyond 32 bits where it wants an integer, a vector's
default whose length is not its \`size\` (3 unless given), and a size outside 1 to 32.

It accepts a default outside \`min\` and \`max\`, and a \`min\` above \`max\`. The user can then never set the default again,
so those are warnings.

Correct the value, or add \`size=\`. Values that cannot be resolved stay quiet. Enums are checked by \`addon/enum-items\`.`,
  check({ addon: { python }, report }) {
    checkProperties(propertiesOf(python), report, checkProperty);
  },
});
