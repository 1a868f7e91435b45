import type { PyClass } from "./lifecycle.js";
import type { Place, PyModule, Scope, VersionRange } from "./model.js";

/** How a value depends on Blender's version. */
export type VersionLink =
  | { is: "version"; parts: number }
  | { is: "major" }
  /** True inside the range, or outside it if `negated`. */
  | { is: "test"; range: VersionRange; negated: boolean }
  | { is: "derived" };

interface Base {
  version?: VersionLink;
  /** The uncertain branch that made it. A change in a later one may or may not happen. */
  born?: number;
}

export interface Unknown extends Base {
  kind: "unknown";
  /** What a string is known to start with. */
  prefix?: string;
}

export interface Sequence extends Base {
  kind: "tuple" | "list" | "set";
  items: Value[];
  /** The names of a named tuple's items. */
  fields?: string[];
  /** It may hold other items, or lack some of these. */
  open?: boolean;
}

export interface Dict extends Base {
  kind: "dict";
  entries: Map<unknown, [key: Value, value: Value]>;
  open?: boolean;
}

/** Something outside the add-on, named as a `Use` is: `bpy.types.Operator`. */
export interface External extends Base {
  kind: "external";
  name: string;
  /** The call that gave it, when `name` ends in `()`. */
  call?: Invocation;
  /** What it is an attribute or member of. */
  owner?: External;
}

export interface Invocation {
  callee: External;
  args: Value[];
  keywords: Map<string, Value>;
  /** There may be more arguments. */
  open: boolean;
  readonly module: PyModule;
  readonly at: Place;
  /** Where a keyword or positional argument is written, or else the call. */
  placeOf(argument: string | number): Place;
}

export interface PyFunction extends Base {
  kind: "function";
  name: string;
  readonly at: Place;
  /** The parameters that Blender counts: those before any `*`. */
  positional: number;
  /** How many of them have defaults. */
  defaults: number;
  variadic: boolean;
  method: "plain" | "class" | "static" | "property";
  readonly scope: Scope | undefined;
}

export interface ModuleValue extends Base {
  kind: "module";
  /** As `PyModule.name`. */
  name: string;
}

export interface Instance extends Base {
  kind: "instance";
  of: PyClass;
  members: Map<string, Value>;
}

/** A method with its receiver, or a function that the reader supplies itself. */
export interface Bound extends Base {
  kind: "bound";
  self: Value;
  target: PyFunction | string;
}

export type Constant = Base &
  (
    | { kind: "none" }
    | { kind: "bool"; value: boolean }
    | { kind: "int" | "float"; value: number }
    /** `path` marks a `pathlib.Path`. */
    | { kind: "str" | "bytes"; value: string; path?: boolean }
  );

export type Value =
  Unknown | Constant | Sequence | Dict | External | PyFunction | ModuleValue | Instance | Bound | (PyClass & Base);

export const UNKNOWN: Value = Object.freeze({ kind: "unknown" });
export const NONE: Value = Object.freeze({ kind: "none" });
export const str = (value: string): Value => ({ kind: "str", value });
export const int = (value: number): Value => ({ kind: "int", value });
export const bool = (value: boolean | undefined): Value => (value === undefined ? UNKNOWN : { kind: "bool", value });
export const tuple = (items: Value[]): Sequence => ({ kind: "tuple", items });
export const list = (items: Value[]): Sequence => ({ kind: "list", items });
export const external = (name: string): External => ({ kind: "external", name });

export const isSequence = (value: Value | undefined): value is Sequence =>
  value?.kind === "tuple" || value?.kind === "list" || value?.kind === "set";

export const textOf = (value: Value | undefined): string | undefined =>
  value?.kind === "str" ? value.value : undefined;

/** The string, or as much of its start as is known. */
export const prefixOf = (value: Value | undefined): string | undefined =>
  value?.kind === "unknown" ? value.prefix : textOf(value);

export const numberOf = (value: Value | undefined): number | undefined =>
  value?.kind === "int" || value?.kind === "float" || value?.kind === "bool" ? Number(value.value) : undefined;

/** Whether its Python type is certain. */
export const isKnown = (value: Value | undefined): value is Exclude<Value, Unknown | External | Instance> =>
  value !== undefined && value.kind !== "unknown" && value.kind !== "external" && value.kind !== "instance";

/** `a tuple`, `None`: for messages. */
export function describe(value: Value): string {
  const words: Partial<Record<Value["kind"], string>> = {
    none: "None",
    bool: "a boolean",
    int: "an integer",
    str: "a string",
    bytes: "bytes",
    bound: "a method",
    instance: "an instance",
  };
  return words[value.kind] ?? `a ${value.kind}`;
}
