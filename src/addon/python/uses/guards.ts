import { intersect } from "../../versions.js";
import type { Guards } from "../model.js";
import { truth } from "../run/operators.js";
import { childrenOf, type Expr, useOf } from "../syntax/ast.js";
import { textOf } from "../values.js";
import { complement } from "../versions.js";
import type { Context, Guard } from "./context.js";
import { Expression } from "./term.js";

/** Keeps a function with thousands of early returns from costing the square of that. */
const MAX_CONDITIONS = 64;

const UNGUARDED: Guards = {
  versions: {},
  versionDependent: false,
  probed: [],
  caught: [],
  fallback: false,
  conditions: [],
  dead: false,
};

/** The names that a condition asks about, also through a variable that holds the answer. */
function probes(node: Expr, context: Context, depth = 0): string[] {
  const term = new Expression(node, context);
  const { use } = term;
  const asked = use?.call && /^(has|get)attr$/.test(use.name) ? use.call.args[1] : undefined;
  const member = node.type === "compare" && node.operators[0]?.endsWith("in") ? node.operands[0] : undefined;
  const name = textOf(asked?.value) ?? (member?.type === "string" ? member.value : undefined);
  if (name !== undefined) return [name];
  if (node.type !== "name") return childrenOf(node).flatMap((child) => probes(child, context, depth));
  const held = (use?.binding ?? context.scope.module.scopes[0]?.bindings.get(node.id)?.[0])?.value;
  return held instanceof Expression && depth === 0 ? probes(held.node, context, 1) : [];
}

function narrow(guards: Guards, node: Expr, holds: boolean, context: Context): void {
  if (node.type === "unary" && node.operator === "not") narrow(guards, node.value, !holds, context);
  else if (node.type === "logical" && (node.operator === "and") === holds) {
    for (const operand of node.operands) narrow(guards, operand, holds, context);
  } else {
    const term = new Expression(node, context);
    const { value } = term;
    const link = value.version;
    const range = link?.is === "test" ? (holds === link.negated ? complement(link.range) : link.range) : undefined;
    if (range) guards.versions = intersect(guards.versions, range);
    else if (link || /version/i.test(term.text)) guards.versionDependent = true;
    else if (value.kind === "bool" || value.kind === "int") guards.dead ||= truth(value) !== holds;
  }
}

function extend(outer: Guards, guard: Guard): Guards {
  const guards = { ...outer };
  if (guard.function) guards.caught = [];
  if (guard.fallback) guards.fallback = true;
  if (guard.catches) {
    const names = guard.catches
      .flatMap((node) => (node?.type === "tuple" ? node.items : [node]))
      .map((node) => (node ? (useOf(node)?.name ?? "?") : "BaseException"));
    guards.caught = [...outer.caught, ...names];
  }
  if (guard.condition) {
    const { node, holds, context } = guard.condition;
    if (holds !== undefined) narrow(guards, node, holds, context);
    else guards.versionDependent ||= new Expression(node, context).value.version !== undefined;
    guards.conditions = [...outer.conditions.slice(-MAX_CONDITIONS), new Expression(node, context)];
    guards.probed = [...outer.probed.slice(-MAX_CONDITIONS), ...probes(node, context)];
  }
  return guards;
}

export function guardsOf(guard: Guard | undefined): Guards {
  const pending: Guard[] = [];
  let known = guard;
  for (; known && !known.result; known = known.parent) pending.push(known);
  let guards = known?.result ?? UNGUARDED;
  for (const next of pending.reverse()) {
    guards = extend(guards, next);
    next.result = guards;
  }
  return guards;
}
