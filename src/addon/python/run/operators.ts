import {
  bool,
  type Dict,
  isKnown,
  isSequence,
  numberOf,
  prefixOf,
  type Sequence,
  str,
  UNKNOWN,
  type Value,
} from "../values.js";
import { rangeOfTest } from "../versions.js";
import { MAX_ITEMS } from "./state.js";

const BLENDER_CONSTANT = /^bpy\.(types|props)\.\w+$/;
/** What Blender always has once its window is open. */
const PRESENT =
  /^bpy\.context\.window_manager$|\.keyconfigs\.addon$|\.(keymaps|keymap_items|previews)\.new\(\)$|_add\(\)$/;
const isConstant = (value: Value): boolean => value.kind === "external" && BLENDER_CONSTANT.test(value.name);
const isPresent = (value: Value): boolean =>
  isConstant(value) || (value.kind === "external" && (PRESENT.test(value.name) || isProperty(value)));

export const isProperty = (value: Value): boolean =>
  value.kind === "external" && /^bpy\.props\.\w+Property\(\)$/.test(value.name);

export function truth(value: Value): boolean | undefined {
  if ("value" in value) return Boolean(value.value);
  if (isSequence(value)) return value.open ? undefined : value.items.length > 0;
  if (value.kind === "dict") return value.open ? undefined : value.entries.size > 0;
  if (value.kind === "instance") return value.of.open || value.of.members.has("__len__") ? undefined : true;
  if (!isKnown(value)) return isPresent(value) || undefined;
  return value.kind !== "none";
}

/** What stands for the value in a dict or set; undefined if that cannot be told. */
export function keyOf(value: Value, depth = 0): unknown {
  if ("value" in value) return typeof value.value === "string" ? `${value.kind}:${value.value}` : Number(value.value);
  if (value.kind === "none") return null;
  if (value.kind === "external") return isConstant(value) ? value.name : value.call && value;
  if (value.kind !== "tuple") return value.kind === "unknown" || value.kind === "bound" ? undefined : value;
  if (value.open || depth > 1 || value.items.length > 16) return undefined;
  const keys = value.items.map((item) => keyOf(item, depth + 1));
  return keys.every((key) => typeof key === "string" || typeof key === "number") ? JSON.stringify(keys) : undefined;
}

export function equals(a: Value, b: Value): boolean | undefined {
  if (a === b && a.kind !== "unknown") return true;
  if (isSequence(a) && isSequence(b)) {
    if (a.open || b.open) return undefined;
    if (a.kind !== b.kind || a.items.length !== b.items.length) return false;
    const [x, y] = [keyOf({ ...a, kind: "tuple" }), keyOf({ ...b, kind: "tuple" })];
    return a.kind === "set" || x === undefined || y === undefined ? undefined : x === y;
  }
  if (a.kind === "external" && b.kind === "external" && a.name === b.name && !/[([]/.test(a.name)) return true;
  const differs = (x: Value, y: Value): boolean =>
    (x.kind === "none" && (isPresent(y) || y.kind === "instance")) || (x.kind === "class" && y.kind === "external");
  if (differs(a, b) || differs(b, a)) return false;
  if (![a, b].every((value) => isKnown(value) || isConstant(value))) return undefined;
  return a.kind === b.kind && (a.kind === "dict" || a.kind === "bound") ? undefined : keyOf(a) === keyOf(b);
}

export function order(a: Value, b: Value, depth = 0): number | undefined {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) return x - y;
  if (a.kind === "str" && b.kind === "str") return a.value < b.value ? -1 : Number(a.value > b.value);
  if (!isSequence(a) || !isSequence(b) || a.open || b.open || a.kind === "set" || depth > 1) return undefined;
  for (const [index, item] of a.items.slice(0, 16).entries()) {
    const other = b.items[index];
    const difference = other ? order(item, other, depth + 1) : 1;
    if (difference !== 0) return difference;
  }
  return a.items.length > 16 ? undefined : a.items.length - b.items.length;
}

export function contains(container: Value, item: Value): boolean | undefined {
  if (container.kind === "str") return item.kind === "str" ? container.value.includes(item.value) : undefined;
  if (container.kind === "dict") {
    const key = keyOf(item);
    return key === undefined || container.open ? undefined : container.entries.has(key);
  }
  if (!isSequence(container) || container.open) return undefined;
  let found: boolean | undefined = false;
  for (const member of container.items) {
    const same = equals(member, item);
    if (same) return true;
    if (same === undefined) found = undefined;
  }
  return found;
}

const not = (value: boolean | undefined): boolean | undefined => (value === undefined ? undefined : !value);
const MIRRORED: Record<string, string> = { "<": ">", ">": "<", "<=": ">=", ">=": "<=" };

function holds(operator: string, a: Value, b: Value): boolean | undefined {
  if (operator === "==" || operator === "is") return equals(a, b);
  if (operator === "!=" || operator === "is not") return not(equals(a, b));
  if (operator === "in") return contains(b, a);
  if (operator === "not in") return not(contains(b, a));
  const difference = order(a, b);
  if (difference === undefined) return undefined;
  return difference === 0 ? operator.endsWith("=") : difference < 0 === operator.startsWith("<");
}

export function compare(operator: string, a: Value, b: Value): Value {
  const result = bool(holds(operator, a, b));
  if (!a.version && !b.version) return result;
  const [subject, limit, test] = a.version ? [a, b, operator] : [b, a, MIRRORED[operator] ?? operator];
  const link = subject.version;
  const parts = (isSequence(limit) ? limit.items : [limit]).map(numberOf);
  const length = link?.is === "version" ? link.parts : link?.is === "major" ? 1 : 0;
  const range = length > 0 && parts.every((part) => part !== undefined) ? rangeOfTest(test, parts, length) : undefined;
  return { ...result, version: range ? { is: "test", range, negated: test === "!=" } : { is: "derived" } };
}

/** `str(value)`, where that is certain. */
export function display(value: Value): string | undefined {
  if (value.kind === "str") return value.value;
  if (value.kind === "int" && Number.isSafeInteger(value.value)) return String(value.value);
  if (value.kind === "bool") return value.value ? "True" : "False";
  return value.kind === "none" ? "None" : undefined;
}

/** Joins values as an f-string does, keeping the known start. */
export function concatenate(parts: readonly Value[]): Value {
  const version = parts.some((part) => part.version) && { version: { is: "derived" as const } };
  let text = "";
  for (const part of parts) {
    const piece = display(part);
    if (piece === undefined) return { kind: "unknown", prefix: text + (prefixOf(part) ?? ""), ...version };
    text += piece;
    if (text.length > MAX_ITEMS) return UNKNOWN;
  }
  return { ...str(text), ...version };
}

function interpolate(template: string, values: Value): Value {
  const pending = values.kind === "tuple" ? [...values.items] : [values];
  return concatenate(
    template.split(/(%.)/s).map((piece, index) => {
      if (index % 2 === 0 || piece === "%%") return str(index % 2 === 0 ? piece : "%");
      const value = pending.shift() ?? UNKNOWN;
      return piece === "%s" || (piece === "%d" && value.kind === "int") ? value : UNKNOWN;
    }),
  );
}

export function setOf(items: readonly Value[], open = false, born?: number): Sequence {
  const members = items.length < 2 ? items : new Map(items.map((item) => [keyOf(item) ?? item, item])).values();
  return { kind: "set", items: [...members], born, open: open || items.some(({ kind }) => kind === "unknown") };
}

export function put(dict: Dict, key: Value, value: Value): void {
  const id = keyOf(key);
  if (id !== undefined) dict.entries.set(id, [key, value]);
  else {
    dict.entries.set({}, [key, value]);
    dict.open = true;
  }
}

export function dictOf(entries: Iterable<readonly [Value, Value]>, open = false): Dict {
  const dict: Dict = { kind: "dict", entries: new Map(), open };
  for (const [key, value] of entries) put(dict, key, value);
  return dict;
}

const ARITHMETIC: Record<string, (a: number, b: number) => number> = {
  "+": (a, b) => a + b,
  "-": (a, b) => a - b,
  "*": (a, b) => a * b,
  "/": (a, b) => a / b,
  "//": (a, b) => Math.floor(a / b),
  "%": (a, b) => a - Math.floor(a / b) * b,
  "**": (a, b) => a ** b,
  "<<": (a, b) => a * 2 ** b,
};

function combine(operator: string, a: Sequence, b: Value): Value {
  const times = b.kind === "int" ? Math.max(0, b.value) : undefined;
  if (operator === "*" && times !== undefined && times * (a.items.length + 1) <= MAX_ITEMS) {
    return { kind: a.kind, items: Array.from({ length: times }, () => a.items).flat(), open: a.open };
  }
  const other = isSequence(b) ? b : { items: [], open: true };
  const open = a.open || other.open;
  if (a.items.length + other.items.length > MAX_ITEMS) return UNKNOWN;
  if (a.kind !== "set") return operator === "+" ? { kind: a.kind, items: a.items.concat(other.items), open } : UNKNOWN;
  if (operator === "|") return setOf(a.items.concat(other.items), open);
  if (operator !== "-" && operator !== "&") return UNKNOWN;
  const keys = new Set(other.items.map((item) => keyOf(item)));
  const kept = a.items.filter((item) => keys.has(keyOf(item)) === (operator === "&"));
  return setOf(kept, open || keys.has(undefined));
}

export function binary(operator: string, a: Value, b: Value): Value {
  const [x, y] = [numberOf(a), numberOf(b)];
  if (x !== undefined && y !== undefined) {
    const value = ARITHMETIC[operator]?.(x, y) ?? Number.NaN;
    const float = operator === "/" || a.kind === "float" || b.kind === "float" || !Number.isInteger(value);
    return Number.isFinite(value) ? { kind: float ? "float" : "int", value } : UNKNOWN;
  }
  if (isSequence(a)) return combine(operator, a, b);
  if (isSequence(b) && operator === "+") return { kind: b.kind, items: [...b.items], open: true };
  if (a.kind === "str" && a.path && operator === "/" && b.kind === "str") {
    return a.value.length + b.value.length > MAX_ITEMS ? UNKNOWN : { ...a, value: `${a.value}/${b.value}` };
  }
  if (operator === "+" && prefixOf(a) !== undefined) return concatenate([a, b]);
  if (operator === "%" && a.kind === "str") return interpolate(a.value, b);
  if (operator === "|" && a.kind === "dict" && b.kind === "dict") {
    return dictOf([...a.entries.values(), ...b.entries.values()], a.open || b.open);
  }
  return UNKNOWN;
}

/** What a loop over the value gives. */
export function iterate(value: Value): { items: readonly Value[]; open: boolean } {
  if (isSequence(value)) return { items: value.items, open: value.open === true };
  if (value.kind === "dict") return { items: [...value.entries.values()].map(([key]) => key), open: !!value.open };
  if (value.kind === "str") return { items: [...value.value].map(str), open: false };
  return { items: [], open: true };
}
