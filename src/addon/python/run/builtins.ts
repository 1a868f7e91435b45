import {
  bool,
  external,
  int,
  isKnown,
  isSequence,
  list,
  NONE,
  numberOf,
  type Sequence,
  str,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from "../values.js";
import { findAttribute, getAttribute, setAttribute, viewOf } from "./attributes.js";
import { type Arguments, asMethod, call, given, giveUp } from "./calls.js";
import { makeClass } from "./classes.js";
import { decide } from "./expressions.js";
import { lengthOf } from "./items.js";
import { TracedMember } from "./made.js";
import { sorted } from "./methods.js";
import { concatenate, dictOf, isProperty, iterate, put, setOf } from "./operators.js";
import { MAX_ITEMS, type Run, release } from "./state.js";

/** A function that the trace carries out itself. `undefined` leaves the call to be treated as any unknown one. */
export type Native = (run: Run, input: Arguments, first: Value, second: Value) => Value | undefined;

function collect(run: Run, kind: Sequence["kind"], { args: [source] }: Arguments): Value {
  if (source?.kind === "external") return source;
  const { items, open } = source ? iterate(source) : { items: [], open: false };
  const copy: Sequence = kind === "set" ? setOf(items, open) : { kind, items: [...items], open };
  return { ...copy, born: run.region, version: source?.version };
}

function transform(run: Run, source: Value, change: (items: readonly Value[]) => Value[]): Sequence {
  const { items, open } = iterate(source);
  return { kind: "list", items: change(items), open, born: run.region };
}

function anyOf(results: readonly (boolean | undefined)[]): boolean | undefined {
  return results.includes(true) || (results.includes(undefined) ? undefined : false);
}

function quantify(run: Run, source: Value, wanted: boolean): Value {
  const { items, open } = iterate(source);
  const found = anyOf(
    items.map((item) => decide(run, item)).map((holds) => (holds === undefined ? holds : holds === wanted)),
  );
  return open || found === undefined ? UNKNOWN : bool(found === wanted);
}

function isSubclass(cls: Value, parent: Value): boolean | undefined {
  if (isSequence(parent)) return parent.open ? undefined : anyOf(parent.items.map((item) => isSubclass(cls, item)));
  if (cls.kind !== "class" || parent.kind === "unknown") return undefined;
  const same = (base: Value): boolean =>
    base === parent || (base.kind === "external" && parent.kind === "external" && base.name === parent.name);
  if (cls.order.some(same)) return true;
  if (parent.kind !== "external") return cls.order.some(({ kind }) => kind === "unknown") ? undefined : false;
  if (parent.name === "bpy.types.bpy_struct" && cls.blenderType) return true;
  // Blender's node types derive from one another.
  const related = /Node/.test(parent.name) && /Node/.test(cls.blenderType ?? "");
  const hidden = cls.order.some(
    (base) => base.kind === "unknown" || (base.kind === "external" && /_[A-Z]T_|^bl_/.test(base.name)),
  );
  return related || hidden || parent.name === "object" ? undefined : false;
}

const TYPE_NAMES: Record<string, string> = {
  class: "type",
  module: "types.ModuleType",
  function: "types.FunctionType",
};

function isInstance(value: Value, type: Value): boolean | undefined {
  if (isSequence(type)) return type.open ? undefined : anyOf(type.items.map((item) => isInstance(value, item)));
  if (value.kind === "instance") return isSubclass(value.of, type);
  if (type.kind !== "external")
    return type.kind === "class" && isKnown(value) && value.kind !== "class" ? false : undefined;
  // Discovery asks this of every name in a module, and looks for the add-on's own classes.
  if (type.name === "type") return value.kind === "class";
  if (isProperty(value)) return type.name === "bpy.props._PropertyDeferred";
  if (!isKnown(value) || (value.kind === "str" && value.path)) return undefined;
  if ((TYPE_NAMES[value.kind] ?? value.kind) === type.name || (value.kind === "bool" && type.name === "int"))
    return true;
  return /^(str|int|float|bool|tuple|list|set|dict|bytes|bpy\.props\.\w+|types\.ModuleType)$/.test(type.name)
    ? false
    : undefined;
}

function makeType(run: Run, { args, site }: Arguments, first: Value, bases: Value): Value | undefined {
  if (args.length === 1)
    return first.kind === "instance"
      ? first.of
      : "value" in first || isSequence(first)
        ? external(first.kind)
        : UNKNOWN;
  const body = args[2];
  if (first.kind !== "str" || bases.kind !== "tuple" || bases.open || body?.kind !== "dict") return undefined;
  const cls = makeClass(run, first.value, bases.items, site);
  cls.open ||= body.open === true;
  for (const [key, value] of body.entries.values()) {
    const name = textOf(key) ?? "";
    cls.members.set(name, new TracedMember(cls, name, value, site.frame.module, site.node));
  }
  cls.rewritten = true;
  return cls;
}

function makeDict(run: Run, input: Arguments): Value {
  const [source] = input.args;
  const { items, open } = source && source.kind !== "dict" ? iterate(source) : { items: [], open: source?.open };
  const pairs = items
    .map((item) => iterate(item).items)
    .map(([key = UNKNOWN, value = UNKNOWN]) => [key, value] as const);
  const dict = dictOf(source?.kind === "dict" ? source.entries.values() : pairs, open || input.open);
  for (const [name, value] of input.keywords) put(dict, str(name), value);
  return { ...dict, born: run.region };
}

function range(run: Run, { args }: Arguments): Value {
  const numbers = args.map(numberOf);
  const [start, stop, step = 1] = args.length === 1 ? [0, numbers[0]] : numbers;
  if (start === undefined || stop === undefined || numbers.includes(undefined)) return UNKNOWN;
  const length = Math.max(0, Math.ceil((stop - start) / step));
  if (!(length <= MAX_ITEMS / 50)) return UNKNOWN;
  run.spend(length);
  return list(Array.from({ length }, (_, index) => int(start + index * step)));
}

const runsAnything: Native = (run, { site }) => {
  if (run.timeless) return UNKNOWN;
  site.frame.names.open = true;
  site.frame.unit.globals.open = true;
  run.importsAnything = true;
  run.loseTrack();
  return UNKNOWN;
};

const namespaceOf = (run: Run, value: Value) =>
  value.kind === "module" ? run.units.get(value.name)?.globals : undefined;

export const BUILTIN_FUNCTIONS: Record<string, Native> = {
  print: () => NONE,
  repr: () => UNKNOWN,
  id: () => UNKNOWN,
  exec: runsAnything,
  eval: runsAnything,
  range,
  type: makeType,
  dict: makeDict,
  "collections.OrderedDict": makeDict,
  list: (run, input) => collect(run, "list", input),
  iter: (run, input) => collect(run, "list", input),
  tuple: (run, input) => collect(run, "tuple", input),
  set: (run, input) => collect(run, "set", input),
  frozenset: (run, input) => collect(run, "set", input),
  len: (run, _, value) => (decide(run, value) === undefined ? UNKNOWN : lengthOf(value)),
  str: (_, { args }, value) => (args.length === 1 ? concatenate([value]) : UNKNOWN),
  int: (_, __, value) => (value.kind === "int" ? value : undefined),
  bool: (run, _, value) => ({ ...bool(decide(run, value)), version: value.version }),
  any: (run, _, source) => quantify(run, source, true),
  all: (run, _, source) => quantify(run, source, false),
  sorted: (run, input, source) => sorted(run, source, input),
  reversed: (run, _, source) =>
    source.kind === "external" ? source : transform(run, source, (items) => items.toReversed()),
  enumerate(run, { args, keywords }, source) {
    const start = numberOf(args[1] ?? keywords.get("start") ?? int(0));
    return transform(run, source, (items) =>
      items.map((item, index) => tuple([start === undefined ? UNKNOWN : int(start + index), item])),
    );
  },
  zip(_, { args }) {
    const columns = args.map(iterate);
    const length = columns.reduce((least, { items }) => Math.min(least, items.length), columns.length && MAX_ITEMS);
    const items = Array.from({ length }, (_, row) => tuple(columns.map((column) => column.items[row] ?? UNKNOWN)));
    return { ...list(items), open: columns.some(({ open }) => open) };
  },
  map: (run, { args, site }, callee, source) =>
    args.length === 2
      ? transform(run, source, (items) => items.map((item) => call(run, callee, given(site, item))))
      : undefined,
  filter(run, { site }, test, source) {
    const { items, open } = iterate(source);
    const kept = items.map((item) => decide(run, test.kind === "none" ? item : call(run, test, given(site, item))));
    return { ...list(items.filter((_, index) => kept[index] !== false)), open: open || kept.includes(undefined) };
  },
  isinstance: (_, __, value, type) => bool(isInstance(value, type)),
  issubclass: (_, __, cls, parent) => bool(isSubclass(cls, parent)),
  callable: (_, __, value) => (isKnown(value) ? bool(["function", "class", "bound"].includes(value.kind)) : UNKNOWN),
  classmethod: (_, __, value) => asMethod(value, "class"),
  staticmethod: (_, __, value) => asMethod(value, "static"),
  property: (_, __, value) => asMethod(value, "property"),
  super: (_, { site }) => ({ kind: "bound", self: site.frame.method?.self ?? UNKNOWN, target: "super" }),
  globals: (run, { site }) => (run.timeless ? UNKNOWN : viewOf(run, site.frame.unit.globals)),
  locals: (run, { site }) => (run.timeless ? UNKNOWN : viewOf(run, site.frame.names)),
  vars(run, { args, site }, owner) {
    if (run.timeless) return UNKNOWN;
    return args.length === 0 ? viewOf(run, site.frame.names) : getAttribute(run, owner, "__dict__", site);
  },
  dir(run, { args, site }, owner) {
    const names = args.length === 0 ? site.frame.names : namespaceOf(run, owner);
    return names && !run.timeless ? { ...list([...names.values.keys()].sort().map(str)), open: names.open } : UNKNOWN;
  },
  hasattr(run, { site }, owner, name) {
    if (name.kind !== "str") return UNKNOWN;
    const value = findAttribute(run, owner, name.value, site);
    if (value?.version) return bool(true);
    const unsure =
      value && (value.kind === "unknown" || owner.kind === "external" || "value" in owner || "items" in owner);
    return unsure || namespaceOf(run, owner)?.uncertain?.has(name.value) ? UNKNOWN : bool(value !== undefined);
  },
  getattr(run, input, owner, name) {
    const fallback = input.args[2];
    if (name.kind !== "str") {
      for (const value of namespaceOf(run, owner)?.values.values() ?? [])
        if (value.kind === "class") release(run, value);
      return giveUp(run, input);
    }
    if (!fallback) return getAttribute(run, owner, name.value, input.site);
    const value = findAttribute(run, owner, name.value, input.site);
    return value && owner.kind === "external" && owner.name !== "bpy.types" && !value.version
      ? UNKNOWN
      : (value ?? fallback);
  },
  setattr(run, { args, site }, owner, name) {
    setAttribute(run, owner, textOf(name), args[2] ?? UNKNOWN, site);
    return NONE;
  },
  delattr(run, { site }, owner, name) {
    setAttribute(run, owner, textOf(name), undefined, site);
    return NONE;
  },
};
