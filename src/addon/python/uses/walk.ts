import type { PyModule } from "../model.js";
import type { Run, Unit } from "../run/state.js";
import type { Alias, Expr, Statement, StatementOf } from "../syntax/ast.js";
import { SyntaxFault } from "../syntax/fault.js";
import type { Context, Home } from "./context.js";
import { TopAssignment, WrittenImport, WrittenScope } from "./records.js";
import { Expression } from "./term.js";
import type { Chain } from "./use.js";
import {
  addReturn,
  chain,
  declare,
  given,
  guarded,
  moved,
  nested,
  openScope,
  store,
  visit,
} from "./walk-expressions.js";

/** Fills in a module's scopes, uses, imports and assignments in one pass. */
export function walkModule(run: Run, unit: Unit, module: PyModule, body: readonly Statement[]): void {
  const scope = new WrittenScope("module", "", module, undefined, { start: 0, end: 0 }, []);
  module.scopes.push(scope);
  const home: Home = { run, unit, nonlocals: [], statement: undefined };
  const block = { parent: undefined, loop: false, exits: false };
  walk({ home, scope, block, guard: undefined, shadows: undefined, definition: undefined }, body);
  for (const [inner, name] of home.nonlocals) {
    let owner = inner.parent;
    while (owner && !(owner.kind === "function" && (owner.bindings.has(name.id) || owner.outer.has(name.id))))
      owner = owner.parent;
    if (owner || name.id.startsWith("__")) continue;
    throw new SyntaxFault(
      name,
      `no enclosing function has the nonlocal "${name.id}"`,
      'For a name at the top level, write "global".',
    );
  }
}

/** Walks a block, and says whether it never reaches its end. */
function walk(start: Context, body: readonly Statement[]): boolean {
  const { home } = start;
  const around = home.statement;
  let context = start;
  let exits = false;
  for (const node of body) {
    home.statement = node;
    const after = statement(context, node);
    if (after === true) exits = true;
    else if (after) context = after;
  }
  home.statement = around;
  start.block.exits = exits;
  return exits;
}

/** Gives true if what follows is never reached, or the context that it runs in if that changes. */
function statement(context: Context, node: Statement): Context | boolean {
  switch (node.type) {
    case "expression":
      if (node.value.type === "call") chain(context, node.value, "read", undefined, true);
      else visit(context, node.value);
      return false;
    case "assign":
      assignment(context, node, node.targets, node.value);
      return false;
    case "annotate":
      // Annotations of local variables are never evaluated.
      if (context.scope.kind !== "function" || node.annotation.type === "call") visit(context, node.annotation);
      if (node.value) assignment(context, node, [node.target], node.value);
      else if (node.target.type === "name" && context.scope.kind === "function")
        declare(context, node.target, "other", node.end);
      else if (node.target.type !== "name")
        chain(context, node.target, "annotate", new Expression(node.annotation, context));
      return false;
    case "augment":
      visit(context, node.value);
      if (node.target.type === "name") visit(context, node.target);
      store(context, node.target, "other", node.end, undefined);
      return false;
    case "return":
      if (node.value) visit(context, node.value);
      addReturn(context, node, node.value);
      return true;
    case "raise":
    case "assert":
      for (const value of node.values) visit(context, value);
      return (
        node.type === "raise" || node.values[0]?.type === "keyword" || given(context, node.values[0] as Expr, true)
      );
    case "del":
      for (const target of node.values.flatMap((value) => ("items" in value ? value.items : [value]))) {
        chain(context, target, "delete");
        // Deleting a name makes it local, as assigning does.
        if (target.type === "name" && context.scope.kind === "function") declare(context, target, "other", node.end);
      }
      return false;
    case "global":
    case "nonlocal":
      declareOuter(context, node);
      return false;
    case "import":
    case "from":
      for (const alias of node.names) addImport(context, node, alias);
      return false;
    case "def":
    case "class": {
      for (const value of node.type === "def" ? node.decorators : [...node.decorators, ...node.bases])
        visit(context, value);
      const parameters = node.type === "def" ? node.parameters : [];
      const inner = openScope(
        context,
        node.type === "def" ? "function" : "class",
        node.name.id,
        node,
        node.name,
        parameters,
      );
      context.home.run.functionNames.add(node.name.id);
      inner.scope.fallsThrough = !walk(inner, node.body);
      (inner.scope as WrittenScope).close();
      inner.scope.generator = node.type === "def" && node.generator;
      declare(context, node.name, "definition", node.end);
      return false;
    }
    case "if":
      return conditional(context, node);
    case "for":
    case "while":
      return loop(context, node);
    case "try":
      return attempt(context, node);
    case "with": {
      let inner = context;
      for (const { value, target } of node.items) {
        visit(context, value);
        if (target) store(context, target, "with", target.end, new Expression(value, context));
        const callee = value.type === "call" ? value.callee : undefined;
        const name = callee?.type === "name" ? callee.id : callee?.type === "attribute" && callee.name;
        if (value.type === "call" && name === "suppress") inner = guarded(inner, { catches: value.args });
      }
      return walk(inner, node.body);
    }
    case "match":
      return match(context, node);
    default:
      return node.type !== "pass";
  }
}

function assignment(context: Context, node: Statement, targets: readonly Expr[], source: Expr): void {
  visit(context, source);
  const value = new Expression(source, context);
  const { scope, block } = context;
  for (const target of targets) {
    store(context, target, "assignment", node.end, value);
    if (scope.kind !== "module" || target.type !== "name") continue;
    const { module } = scope;
    module.assignments.push(
      new TopAssignment(module, target, value, node.type === "annotate", block.parent !== undefined),
    );
  }
}

function declareOuter({ scope, home }: Context, node: StatementOf<"global" | "nonlocal">): void {
  for (const name of node.names) {
    const { id } = name;
    const set = scope.bindings.get(id)?.some(({ kind }) => kind !== "import");
    if (set || scope.uses.some((use) => use.variable === id && !(use as Chain).context.shadows)) {
      throw new SyntaxFault(
        name,
        `"${id}" is used before it is declared ${node.type}`,
        "Move the declaration to the top of the function.",
      );
    }
    if (node.type === "nonlocal") home.nonlocals.push([scope, name]);
    if (scope.kind !== "module") (scope as WrittenScope).addOuter(id);
  }
}

function addImport(context: Context, node: StatementOf<"import" | "from">, { name, as, start, end }: Alias): void {
  const [module, level, member] = node.type === "from" ? [node.module, node.level, name] : [name, 0, undefined];
  const alias = as ?? name.split(".")[0] ?? name;
  const span = { start: node.names.length > 1 ? start : node.start, end };
  const imported = new WrittenImport(context, span, module, level, member, alias, as !== undefined);
  context.scope.module.imports.push(imported);
  if (name !== "*") declare(context, { type: "name", id: alias, start, end }, "import", node.end).imported = imported;
}

function conditional(context: Context, node: StatementOf<"if">): Context | boolean {
  let rest = context;
  const survivors: Context[] = [];
  // What follows knows that every leading arm that exits was not taken.
  let after = context;
  for (const { test, body } of node.arms) {
    visit(rest, test);
    const taken = given(rest, test, true);
    rest = given(rest, test, false);
    if (!walk(nested(taken), body)) survivors.push(taken);
    else if (survivors.length === 0) after = rest;
  }
  if (node.otherwise.length === 0 || !walk(nested(rest), node.otherwise)) survivors.push(rest);
  return survivors.length === 0 || (survivors.length === 1 ? (survivors[0] ?? after) : after);
}

function loop(context: Context, node: StatementOf<"for" | "while">): boolean {
  const inner = nested(node.type === "while" ? given(context, node.test, true) : context, true);
  if (node.type === "while") visit(moved(context, context.guard, inner.block), node.test);
  else {
    visit(context, node.iterable);
    store(inner, node.target, "loop", node.iterable.end, new Expression(node.iterable, context));
  }
  walk(inner, node.body);
  const otherwise = node.otherwise.length > 0 && walk(nested(context), node.otherwise);
  // A `break` may leave either, but a rule would rather miss that than doubt a loop that always returns.
  return otherwise || (node.type === "while" && (node.test.type === "keyword" || node.test.type === "number"));
}

function attempt(context: Context, node: StatementOf<"try">): boolean {
  const nodes = node.handlers.map(({ exception }) => exception);
  const body = walk(nested(guarded(context, { catches: nodes })), node.body);
  const handlers = node.handlers.map(({ exception, name, body }) => {
    const inner = nested(guarded(context, { fallback: true }));
    if (exception) visit(inner, exception);
    if (name) declare(inner, name, "other", name.end);
    return walk(inner, body);
  });
  const otherwise = walk(nested(context), node.otherwise);
  return walk(nested(context), node.final) || ((body || otherwise) && handlers.every(Boolean));
}

function match(context: Context, node: StatementOf<"match">): boolean {
  visit(context, node.subject);
  const exits = node.cases.map(({ captures, guard, body }) => {
    const inner = nested(guarded(context, { condition: { node: node.subject, holds: undefined, context } }));
    for (const name of captures) declare(inner, name, "other", name.end);
    if (guard) visit(inner, guard);
    return walk(inner, body);
  });
  return exits.every(Boolean) && node.cases.at(-1)?.irrefutable === true;
}
