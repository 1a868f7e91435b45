import type { Failure, Lifecycle, Member, PyClass, Step } from "../lifecycle.js";
import type { Phase, PyModule, Scope, Version } from "../model.js";
import type { FunctionDef, Lambda, Span, Statement } from "../syntax/ast.js";
import { TokenStore } from "../syntax/token-store.js";
import { Names } from "../uses/names.js";
import { type Dict, type ModuleValue, type Sequence, UNKNOWN, type Value } from "../values.js";
import { TracedStep } from "./made.js";

/** Tracing stops here and the rest is unknown. The largest public add-ons need about a tenth. */
export const MAX_STEPS = 3_000_000;
export const MAX_CALL_DEPTH = 48;
/** A longer string or list is unknown. */
export const MAX_ITEMS = 100_000;

const NO_STARS: ReadonlySet<string> = new Set();

export class Namespace {
  readonly values = new Map<string, Value>();
  /** Names that are set on some paths only. */
  uncertain: Set<string> | undefined = undefined;
  private starred: Set<string> | undefined = undefined;
  /** It may hold names that cannot be seen. */
  open = false;

  constructor(readonly born: number) {}

  /** Outside modules that were imported with `*`. */
  get stars(): ReadonlySet<string> {
    return this.starred ?? NO_STARS;
  }

  addStar(module: string): void {
    this.starred ??= new Set();
    this.starred.add(module);
  }
}

/** A module, or a folder without `__init__.py`. */
export interface Unit {
  name: string;
  isPackage: boolean;
  module: PyModule | undefined;
  /** Undefined if it cannot be parsed, or is never loaded. */
  body: Statement[] | undefined;
  value: ModuleValue;
  globals: Namespace;
  state: "new" | "loading" | "loaded";
  /** It has `from __future__ import annotations`. */
  postponed: boolean;
  /** Top-level names that a function declares `global`. */
  rebound: Set<string>;
}

export interface Frame {
  unit: Unit;
  module: PyModule;
  names: Namespace;
  parent: Frame | undefined;
  /** Where names that were declared `global` or `nonlocal` live. */
  outer?: Map<string, Namespace>;
  /** The class whose body this is. */
  building?: PyClass;
  /** The class and first argument, for `super()`. */
  method?: { of: PyClass; self: Value };
  results?: Value[];
  yields?: Sequence;
  /** Its course depended on Blender's version. */
  versioned?: boolean;
  /** Answers for variables when an expression is evaluated outside a trace. */
  resolve?(name: string): Value | undefined;
}

export interface Closure {
  node: FunctionDef | Lambda;
  frame: Frame;
  defaults: ReadonlyMap<string, Value> | undefined;
}

/** A place in the code being traced. */
export interface Site {
  frame: Frame;
  node: Span;
}

/** A Python exception on its way to a handler. Not an `Error`, as stack traces are costly. */
export class Raised {
  constructor(readonly name: string | undefined) {}
}

export class Exhausted {}

const ALONE: Record<Phase, readonly Phase[]> = {
  import: ["import"],
  register: ["register"],
  unregister: ["unregister"],
};

const PARENTS: Record<string, string> = { ModuleNotFoundError: "ImportError", KeyError: "LookupError" };

/** `?` stands for a handler that cannot be resolved. */
export function catches(handlers: readonly string[], exception: string | undefined): boolean {
  return handlers.some(
    (name) =>
      exception === undefined || [exception, PARENTS[exception], "Exception", "BaseException", "?"].includes(name),
  );
}

/** The state of one trace of an add-on's import, `register()` and `unregister()`. */
export class Run {
  readonly units = new Map<string, Unit>();
  readonly classes: PyClass[] = [];
  readonly tokens = new TokenStore();
  /** The namespaces behind `globals()` and `__dict__`. */
  readonly views = new WeakMap<Dict, Namespace>();
  readonly postponed = new Map<Member, () => Value>();
  readonly registered = new Map<PyClass, boolean | undefined>();
  /** The phases that reach each statement or function. */
  readonly reached = new Map<Span, readonly Phase[]>();
  readonly scopes = new Map<Span, Scope>();
  /** For each function: the steps spent without effect, and the calls under way with the doubt at the first. */
  readonly costs = new Map<Span, { idle: number; active: number; doubt: number | undefined }>();
  /** The size that each container had when it was last handed to unknown code. */
  readonly released = new WeakMap<Value, number>();
  readonly names = new Names();
  readonly functionNames = new Set<string>();
  /** Attribute names that any code assigns. */
  readonly written = new Set<string>();
  /** Undefined once the trace is over. Nothing is recorded then. */
  phase: Phase | undefined = "import";
  /** A single expression is being evaluated for a rule, at no particular time. */
  timeless = false;
  /** A module is imported by a name that cannot be resolved. */
  importsAnything = false;
  version: Version = [0, 0, 0];
  steps = 0;
  limit = MAX_STEPS;
  depth = 0;
  /** Above zero while the code may or may not run. */
  doubt = 0;
  versioned = 0;
  /** Counts what might have raised an exception. */
  risk = 0;
  /** The current uncertain branch; each has a higher number than those before it. */
  region = 0;
  regions = 0;
  /** What the current uncertain branch has overwritten. */
  journal: Map<Namespace, Map<string, Value | undefined>> | undefined;
  handlers: string[][] = [];

  constructor(
    readonly lifecycle: Lifecycle,
    readonly name: string,
    readonly parse: (unit: Unit) => void,
  ) {}

  spend(steps = 1): void {
    this.steps += steps;
    if (this.steps > this.limit) throw new Exhausted();
  }

  reach(node: Span): void {
    if (!this.phase) return;
    const phases = this.reached.get(node);
    if (!phases) this.reached.set(node, ALONE[this.phase]);
    else if (!phases.includes(this.phase)) this.reached.set(node, [...phases, this.phase]);
  }

  /** Notes that code was skipped which may register or remove something. */
  loseTrack(): void {
    this.risk++;
    if (this.phase) this.lifecycle.incomplete.add(this.phase);
  }

  /** Whether a change to the value may or may not happen. */
  doubts(value: { born?: number }): boolean {
    return (value.born ?? 0) < this.region;
  }

  set(names: Namespace, name: string, value: Value | undefined): void {
    if (this.journal && names.born < this.region) {
      const saved = this.journal.get(names) ?? new Map<string, Value | undefined>();
      this.journal.set(names, saved);
      if (!saved.has(name)) saved.set(name, names.values.get(name));
    }
    if (value) names.values.set(name, value);
    else names.values.delete(name);
  }

  record(site: Site, step: Pick<Step, "action" | "resource" | "where" | "value" | "call">): void {
    if (!this.phase) return;
    const caught = this.isCaught(undefined);
    this.lifecycle.steps.push(new TracedStep(site, step, this.phase, this.doubt === 0, caught, this.isVersioned(site)));
  }

  /** Raises an exception if something catches it. Otherwise it is recorded, and the trace goes on to find more. */
  fail(site: Site, exception: string, failure: Pick<Failure, "cause" | "name" | "detail" | "circular">): Value {
    if (this.isCaught(exception)) throw new Raised(exception);
    const { phase } = this;
    if (!phase) return UNKNOWN;
    const at = site.frame.module.place(site.node.start, site.node.end);
    const moment = { phase, at, certain: this.doubt === 0, versioned: this.isVersioned(site) };
    this.lifecycle.failures.push({ ...failure, ...moment });
    return UNKNOWN;
  }

  private isCaught(exception: string | undefined): boolean {
    return this.handlers.some((names) => catches(names, exception));
  }

  private isVersioned({ frame }: Site): boolean {
    return this.versioned > 0 || frame.versioned === true;
  }
}

/** Marks what unknown code can now reach: it may register a class, or change a list. */
export function release(run: Run, value: Value, depth = 0): void {
  if (run.timeless || depth > 3) return;
  if (value.kind === "class") value.escaped = true;
  else if (value.kind === "dict" || "items" in value) {
    const size = value.kind === "dict" ? value.entries.size : value.items.length;
    if (run.released.get(value) === size && (value.open || value.kind === "tuple")) return;
    run.released.set(value, size);
    const items = value.kind === "dict" ? [...value.entries.values()].flat() : value.items;
    run.spend(items.length);
    if (value.kind !== "tuple") value.open = true;
    for (const item of items) release(run, item, depth + 1);
  }
}
