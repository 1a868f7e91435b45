import { appended } from "../../../core/lists.js";
import type { Binding, Scope, Term, Use } from "../model.js";
import {
  type Comprehension,
  childrenOf,
  type Expr,
  type Lambda,
  type Name,
  type Parameter,
  type Span,
} from "../syntax/ast.js";
import type { Context, Guard, Variable } from "./context.js";
import { NameBinding, Return, WrittenScope } from "./records.js";
import { Expression } from "./term.js";
import { Chain } from "./use.js";

/** A spread would be shorter, but takes V8 ten times as long. */
export function moved(from: Context, guard = from.guard, block = from.block): Context {
  const { home, scope, shadows, definition } = from;
  return { home, scope, block, guard, shadows, definition };
}

export const guarded = (context: Context, guard: Omit<Guard, "parent">): Context =>
  moved(context, { ...guard, parent: context.guard });

export const given = (context: Context, node: Expr, holds: boolean): Context =>
  moved(context, { parent: context.guard, condition: { node, holds, context } });

export const nested = (context: Context, loop = false): Context =>
  moved(context, context.guard, { parent: context.block, loop, exits: false });

export function declare(context: Context, node: Name, kind: Binding["kind"], from: number, value?: Term): Variable {
  return addBinding(context, new NameBinding(context, node, node.id, kind, from, value));
}

function addBinding({ scope: { bindings, outer }, home }: Context, binding: Variable): Variable {
  const { name } = binding;
  const earlier = bindings.get(name);
  if (earlier) earlier.push(binding);
  else bindings.set(name, [binding]);
  if (outer.has(name)) home.unit.rebound.add(name);
  return binding;
}

export function openScope(
  outer: Context,
  kind: Scope["kind"],
  name: string,
  node: Span,
  title: Span,
  parameters: readonly Parameter[] = [],
): Context {
  const { scope: parent, home } = outer;
  const { module } = parent;
  const names = parameters.map((parameter) => parameter.name);
  const scope = new WrittenScope(kind, parent.name ? `${parent.name}.${name}` : name, module, parent, title, names);
  scope.fallsThrough = false;
  module.scopes.push(scope);
  home.run.scopes.set(node, scope);
  const guard = kind === "function" ? { parent: outer.guard, function: scope } : outer.guard;
  const block = { parent: undefined, loop: false, exits: false };
  const context: Context = { home, scope, block, guard, shadows: undefined, definition: node };
  for (const parameter of parameters) {
    if (parameter.default) visit(outer, parameter.default);
    addBinding(context, new NameBinding(context, parameter, parameter.name, "parameter", 0, undefined));
  }
  return context;
}

/** Records a name with what follows it, after whatever is evaluated inside it. */
export function chain(context: Context, node: Expr, access: Use["access"], assigned?: Term, discarded = false): void {
  const call = node.type === "call" ? node : undefined;
  const tip = call ? call.callee : node;
  if (tip.type !== "name") visitLinks(context, tip);
  if (call) {
    for (const argument of call.args) visit(context, argument);
    for (const { value } of call.keywords) visit(context, value);
  } else if (access === "write" && node.type === "attribute") context.home.run.written.add(node.name);
  const { scope } = context;
  const use = new Chain(node, context, access, assigned, discarded);
  (node as Name).use = use;
  scope.uses = appended(scope.uses, use);
  scope.module.uses.push(use);
}

/** Visits what attributes and subscripts start from, unless it is a name, and then each index. */
function visitLinks(context: Context, tip: Expr): void {
  let node = tip;
  while (node.type === "attribute") node = node.value;
  if (node.type === "subscript") {
    visitLinks(context, node.value);
    visit(context, node.index);
  } else if (node.type !== "name") visit(context, node);
}

export function visit(context: Context, node: Expr): void {
  switch (node.type) {
    case "string":
    case "number":
    case "keyword":
      break;
    case "name":
    case "attribute":
    case "subscript":
    case "call":
      chain(context, node, "read");
      break;
    case "logical": {
      let inner = context;
      let before: Expr | undefined;
      for (const operand of node.operands) {
        if (before) inner = given(inner, before, node.operator === "and");
        visit(inner, operand);
        before = operand;
      }
      break;
    }
    case "conditional":
      visit(context, node.test);
      visit(given(context, node.test, true), node.yes);
      visit(given(context, node.test, false), node.no);
      break;
    case "walrus":
      visit(context, node.value);
      declare(context, node.target, "assignment", node.end, new Expression(node.value, context));
      break;
    case "lambda":
      lambda(context, node);
      break;
    case "comprehension":
      comprehension(context, node);
      break;
    case "tuple":
    case "list":
    case "set":
      if (node.type === "tuple" && context.scope.kind === "function")
        context.scope.tuples = appended(context.scope.tuples, new Expression(node, context));
      for (const item of node.items) visit(context, item);
      break;
    case "compare":
      for (const operand of node.operands) visit(context, operand);
      break;
    case "unary":
      visit(context, node.value);
      break;
    case "binary":
      visit(context, node.left);
      visit(context, node.right);
      break;
    default:
      for (const child of childrenOf(node)) visit(context, child);
  }
}

function lambda(outer: Context, node: Lambda): void {
  const inner = openScope(outer, "function", "lambda", node, node, node.parameters);
  inner.shadows = new Map([...(outer.shadows ?? [])].filter(([name]) => !inner.scope.bindings.has(name)));
  const { home } = outer;
  const { statement } = home;
  home.statement = node;
  visit(inner, node.body);
  home.statement = statement;
  addReturn(inner, node.body, node.body);
}

export function addReturn(context: Context, node: Span, value: Expr | undefined): void {
  const { scope } = context;
  scope.returns = appended(scope.returns, new Return(scope.module, node, value && new Expression(value, context)));
}

function namesIn(target: Expr): Name[] {
  if (target.type === "name") return [target];
  return "items" in target || target.type === "starred" ? childrenOf(target).flatMap(namesIn) : [];
}

function comprehension(outer: Context, node: Comprehension): void {
  let context = outer;
  for (const { target, iterable, tests } of node.clauses) {
    visit(context, iterable);
    const source = target.type === "name" ? new Expression(iterable, context) : undefined;
    const shadows = new Map(context.shadows);
    context = moved(context);
    context.shadows = shadows;
    for (const name of namesIn(target))
      shadows.set(name.id, new NameBinding(context, name, name.id, "loop", node.start, source));
    for (const test of tests) {
      visit(context, test);
      context = given(context, test, true);
    }
  }
  if (node.key) visit(context, node.key);
  visit(context, node.element);
}

/** Records an assignment to a target, which holds from an offset on. */
export function store(
  context: Context,
  target: Expr,
  kind: Binding["kind"],
  from: number,
  value: Term | undefined,
): void {
  if (target.type === "name") declare(context, target, kind, from, value);
  else if (target.type === "starred") store(context, target.value, "other", from, undefined);
  else if (!("items" in target)) chain(context, target, "write", kind === "assignment" ? value : undefined);
  else {
    const parts = kind === "assignment" ? value?.items : undefined;
    const paired = parts?.length === target.items.length ? parts : [];
    for (const [index, item] of target.items.entries())
      store(context, item, paired[index] ? kind : "other", from, paired[index]);
  }
}
