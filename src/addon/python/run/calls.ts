import { memberOf, type PyClass } from "../lifecycle.js";
import type { CallExpr, Expr, FunctionDef, Lambda } from "../syntax/ast.js";
import { type Instance, NONE, type PyFunction, type Sequence, str, UNKNOWN, type Value } from "../values.js";
import { derived, merge } from "./branches.js";
import { evaluate, sizeOf } from "./expressions.js";
import { callExternal } from "./library.js";
import { TracedFunction } from "./made.js";
import { callMethod } from "./methods.js";
import { dictOf } from "./operators.js";
import { type Closure, type Frame, MAX_CALL_DEPTH, Namespace, type Run, release, type Site } from "./state.js";
import { execute } from "./statements.js";

export interface Arguments {
  args: Value[];
  keywords: Map<string, Value>;
  /** There may be more. */
  open: boolean;
  site: Site;
  /** The call, if these are its own arguments. */
  written?: CallExpr;
}

export const given = (site: Site, ...args: Value[]): Arguments => ({ args, keywords: new Map(), open: false, site });

/** A function that has cost this much in all, and has registered nothing, is taken for a computation. */
const MAX_IDLE_STEPS = 400_000;

const COMMON =
  /^(get|keys|values|items|read|write|close|append|add|remove|update|copy|clear|debug|info|warning|error)$/;

export function call(run: Run, callee: Value, input: Arguments): Value {
  for (const argument of input.args) run.spend(sizeOf(argument));
  if (callee.kind === "function") return callFunction(run, callee, input);
  if (callee.kind === "external") return callExternal(run, callee, input);
  if (callee.kind === "class") return instantiate(run, callee, input);
  if (callee.kind === "bound") {
    if (typeof callee.target === "string") return callMethod(run, callee.self, callee.target, input);
    return callFunction(run, callee.target, { ...input, args: [callee.self, ...input.args] });
  }
  const special = callee.kind === "instance" ? memberOf(callee.of, "__call__")?.value : undefined;
  if (special?.kind === "function") return callFunction(run, special, { ...input, args: [callee, ...input.args] });
  // A method that the add-on nowhere defines belongs to a library, and registers nothing.
  const written = input.written?.callee;
  if (
    written?.type === "attribute" &&
    !/regist/i.test(written.name) &&
    (!run.functionNames.has(written.name) || COMMON.test(written.name))
  )
    run.risk++;
  else if (input.site.frame.building && !input.args.some(({ kind }) => kind === "class")) run.risk++;
  else run.loseTrack();
  return giveUp(run, input);
}

/** The result of a call that cannot be followed. */
export function giveUp(run: Run, { args, keywords }: Arguments): Value {
  const values = [...args, ...keywords.values()];
  for (const value of values) release(run, value);
  return values.some((value) => value.version) ? derived(UNKNOWN) : UNKNOWN;
}

export function makeFunction(run: Run, node: FunctionDef | Lambda, frame: Frame): PyFunction {
  let defaults: Map<string, Value> | undefined;
  for (const { name, default: value } of node.parameters)
    if (value) defaults = (defaults ?? new Map<string, Value>()).set(name, evaluate(run, value, frame));
  return new TracedFunction({ node, frame, defaults }, run.scopes.get(node));
}

/** The function as `classmethod`, `staticmethod` or `property` wraps it. */
export function asMethod(value: Value | undefined, method: PyFunction["method"]): Value {
  return value instanceof TracedFunction ? new TracedFunction(value.closure, value.scope, method) : UNKNOWN;
}

export function decorate(run: Run, value: Value, decorators: readonly Expr[], frame: Frame): Value {
  return decorators.reduceRight((inner: Value, node) => {
    const decorator = evaluate(run, node, frame);
    const result = call(run, decorator, given({ frame, node }, inner));
    if (result.kind === "external" ? /^functools\.(lru_)?cache/.test(result.name) : result.kind !== "unknown")
      return result;
    if (inner.kind !== "class") return UNKNOWN;
    // A class decorator nearly always gives the class back, perhaps with more in it.
    inner.open = true;
    inner.rewritten = true;
    return inner;
  }, value);
}

/** Sets the parameters, and says what Python would refuse. */
function bindParameters(names: Namespace, { node, defaults }: Closure, input: Arguments): string | undefined {
  const args = input.args.toReversed();
  const keywords = new Map(input.keywords);
  let missing: string | undefined;
  for (const { name, kind } of node.parameters) {
    let value: Value | undefined;
    if (kind === "rest") value = { kind: "tuple", items: args.splice(0).reverse(), open: input.open };
    else if (kind === "keywords") {
      value = dictOf(
        [...keywords].map(([key, item]) => [str(key), item] as const),
        input.open,
      );
      value.born = names.born;
      keywords.clear();
    } else {
      value = (kind === "positional" ? args.pop() : undefined) ?? keywords.get(name);
      keywords.delete(name);
      value ??= input.open ? UNKNOWN : defaults?.get(name);
    }
    if (!value) missing ??= name;
    names.values.set(name, value ?? UNKNOWN);
  }
  if (input.open) return undefined;
  if (missing) return `gets no value for "${missing}"`;
  if (args.length > 0) return "gets more arguments than it takes";
  return keywords.size > 0 ? `has no parameter "${[...keywords.keys()][0]}"` : undefined;
}

function callFunction(run: Run, callee: PyFunction, input: Arguments): Value {
  const closure = callee instanceof TracedFunction ? callee.closure : undefined;
  const cost = (closure && run.costs.get(closure.node)) ?? { idle: 0, doubt: undefined, active: 0 };
  // Recursion that ever more uncertain branches lead to would not end.
  const endless = cost.active > 1 && run.doubt > (cost.doubt ?? 0);
  const costly = run.depth >= MAX_CALL_DEPTH || endless || (cost.idle > MAX_IDLE_STEPS && !run.timeless);
  if (!closure || costly || (closure.node.type === "def" && closure.node.async)) {
    run.loseTrack();
    return giveUp(run, input);
  }
  const { node, frame: home } = closure;
  const names = new Namespace(run.region);
  const fault = bindParameters(names, closure, input);
  if (fault) {
    run.loseTrack();
    return run.fail(input.site, "TypeError", { cause: "arguments", name: callee.name, detail: fault });
  }
  const results: Value[] = [];
  const yields: Sequence | undefined =
    node.type === "def" && node.generator ? { kind: "list", items: [], born: run.region } : undefined;
  const method = home.building && { of: home.building, self: input.args[0] ?? UNKNOWN };
  // A method does not see the names of its class's body.
  const parent = home.building ? home.parent : home;
  const frame: Frame = { unit: home.unit, module: home.module, names, parent, results, yields, method };
  run.reach(node);
  run.costs.set(node, cost);
  if (cost.active++ === 0) cost.doubt = run.doubt;
  const [steps, recorded] = [run.steps, run.lifecycle.steps.length];
  run.depth++;
  try {
    if (node.type === "lambda") return evaluate(run, node.body, frame);
    if (execute(run, node.body, frame) !== "return") results.push(NONE);
  } finally {
    run.depth--;
    if (--cost.active === 0 && run.lifecycle.steps.length === recorded) cost.idle += run.steps - steps;
  }
  const result = yields ?? merge(run, results);
  return frame.versioned && result.version?.is !== "test" ? derived(result) : result;
}

function instantiate(run: Run, cls: PyClass, input: Arguments): Value {
  if (memberOf(cls, "__new__")) return giveUp(run, input);
  const instance: Instance & Value = { kind: "instance", of: cls, members: new Map(), born: run.region };
  const init = memberOf(cls, "__init__")?.value;
  if (init) call(run, init, { ...input, args: [instance, ...input.args], open: input.open || cls.open });
  else giveUp(run, input);
  return instance;
}
