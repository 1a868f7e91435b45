import type { Binding, Block, Guards, Import, Phase, Scope } from "../model.js";
import type { Run, Unit } from "../run/state.js";
import type { Expr, Name, Span } from "../syntax/ast.js";

/** What all the uses and terms of one module share. */
export interface Home {
  run: Run;
  unit: Unit;
  nonlocals: [Scope, Name][];
  /** The statement or lambda that the walk is in. */
  statement: Span | undefined;
}

export interface Variable extends Binding {
  imported?: Import & { dotted: boolean };
}

/** One condition, `try` or `except` around some code, linked to those further out. */
export interface Guard {
  parent: Guard | undefined;
  /** `holds` is undefined for the subject of a `match`. */
  condition?: { node: Expr; holds: boolean | undefined; context: Context };
  /** The exceptions of each handler, undefined for a bare `except`. */
  catches?: (Expr | undefined)[];
  fallback?: boolean;
  /** A function starts here. It runs later, outside any `try` around its definition. */
  function?: Scope;
  result?: Guards;
}

/** Where an expression stands. */
export interface Context {
  home: Home;
  scope: Scope;
  block: Block;
  guard: Guard | undefined;
  /** The variables of enclosing comprehensions. */
  shadows: ReadonlyMap<string, Variable> | undefined;
  /** The definition of its scope. */
  definition: Span | undefined;
}

/** Whether `inner` is `outer` or lies inside it. */
export function isWithin(inner: Block | undefined, outer: Block): boolean {
  let block = inner;
  while (block && block !== outer) block = block.parent;
  return block !== undefined;
}

/** The one binding that gives a variable its value at an offset, if that is certain. */
function reaching(bindings: readonly Variable[], offset: number, block: Block): Variable | undefined {
  let low = 0;
  for (let high = bindings.length; low < high; ) {
    const middle = (low + high) >> 1;
    if ((bindings[middle]?.from ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  const last = low > 0 ? bindings[low - 1] : undefined;
  if (!last || bindings.length === 1) return last;
  const next = low < bindings.length ? bindings[low] : undefined;
  let loop: Block | undefined;
  let around: Block | undefined = block;
  for (; around && around !== last.block; around = around.parent) if (around.loop) loop = around;
  // A later binding in the same loop reaches it on the next turn.
  return around && !(loop && next && isWithin(next.block, loop)) ? last : undefined;
}

/** Finds the scope that a name belongs to, and its binding there if one is certain. */
export function findVariable(
  context: Context,
  name: string,
  offset: number,
): { scope: Scope; binding: Variable | undefined } {
  const shadow = context.shadows?.get(name);
  if (shadow) return { scope: context.scope, binding: shadow };
  for (let scope = context.scope; ; scope = scope.parent) {
    const here = scope === context.scope;
    const bindings = scope.bindings.get(name);
    if (!bindings) {
      if (scope.parent) continue;
      return { scope, binding: undefined };
    }
    const binding = here ? reaching(bindings, offset, context.block) : bindings.length === 1 ? bindings[0] : undefined;
    if (!scope.parent) return { scope, binding: context.home.unit.rebound.has(name) ? undefined : binding };
    if (scope.outer.has(name) && !(here && binding && isWithin(context.block, binding.block))) continue;
    if (scope.kind === "function" || (here && (bindings[0]?.from ?? offset + 1) <= offset)) return { scope, binding };
  }
}

export function phasesOf(
  { home, scope, definition }: Context,
  statement: Span | undefined,
  guards: () => Guards,
): readonly Phase[] {
  const { reached } = home.run;
  const whole = definition ? reached.get(definition) : reached.get(home.unit.body?.[0] ?? scope.at);
  if (!whole) return [];
  const traced = statement && reached.get(statement);
  if (traced) return traced;
  // The trace follows one version of Blender, and others take other branches.
  const { versions, versionDependent, dead } = guards();
  return !dead && (versions.min || versions.below || versionDependent) ? whole : [];
}
