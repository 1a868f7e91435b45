import type { Expr, Statement, StatementOf } from "../syntax/ast.js";
import { isSequence, NONE, UNKNOWN, type Value } from "../values.js";
import { derived, explore, perhaps } from "./branches.js";
import { decorate, makeFunction } from "./calls.js";
import { annotate, checkIterable, defineClass, noteMember } from "./classes.js";
import { decide, evaluate, extend, operate, someMember } from "./expressions.js";
import { importFrom, importModules } from "./imports.js";
import { bind } from "./names.js";
import { iterate } from "./operators.js";
import { catches, type Frame, Raised, type Run } from "./state.js";
import { assign } from "./targets.js";

const MAX_WHILE_TURNS = 5000;

/** How a block ends. `maybe-…`: it may also go on. */
export type Flow = "next" | "return" | "break" | "continue" | "maybe-return" | "maybe-break" | "maybe-continue";

const isMaybe = (flow: Flow): boolean => flow.startsWith("maybe");

/** The flow after paths of which any one is taken. One that raises ends the load, so it does not count. */
function either(outcomes: readonly (Flow | undefined)[]): Flow {
  const flows = outcomes.filter((flow) => flow !== undefined);
  if (flows.every((flow) => flow === flows[0])) return flows[0] ?? "next";
  if (flows.some((flow) => flow.endsWith("return"))) return "maybe-return";
  return flows.some((flow) => flow.endsWith("break")) ? "maybe-break" : "maybe-continue";
}

export function execute(run: Run, body: readonly Statement[], frame: Frame): Flow {
  for (const statement of body) {
    const flow = step(run, statement, frame);
    if (flow === "next") continue;
    return isMaybe(flow) ? perhapsAfter(run, flow, body.slice(body.indexOf(statement) + 1), frame) : flow;
  }
  return "next";
}

/** What follows an exit that may be taken is one more uncertain path. */
function perhapsAfter(run: Run, exit: Flow, body: readonly Statement[], frame: Frame): Flow {
  const rest = perhaps(run, () => execute(run, body, frame));
  return rest === "return" && exit === "maybe-return" ? "return" : either([exit, rest]);
}

function step(run: Run, node: Statement, frame: Frame): Flow {
  run.spend();
  run.reach(node);
  switch (node.type) {
    case "expression":
      evaluate(run, node.value, frame);
      break;
    case "assign": {
      const value = evaluate(run, node.value, frame);
      for (const target of node.targets) {
        assign(run, target, value, frame);
        if (target.type === "name")
          noteMember(frame, target, node.value, node.targets.length > 1 ? undefined : node.equals);
      }
      break;
    }
    case "annotate":
      if (node.value) {
        assign(run, node.target, evaluate(run, node.value, frame), frame);
        if (node.target.type === "name") noteMember(frame, node.target, node.value);
      }
      annotate(run, node, frame);
      break;
    case "augment": {
      const [old, more] = [evaluate(run, node.target, frame), evaluate(run, node.value, frame)];
      if (old.kind !== "list" || node.operator !== "+")
        assign(run, node.target, operate(run, node.operator, old, more), frame);
      else if (!(run.timeless && run.doubts(old))) extend(run, old, more);
      break;
    }
    case "def":
      bind(run, frame, node.name.id, decorate(run, makeFunction(run, node, frame), node.decorators, frame));
      noteMember(frame, node.name, node.name);
      break;
    case "class":
      bind(run, frame, node.name.id, decorate(run, defineClass(run, node, frame), node.decorators, frame));
      noteMember(frame, node.name, node.name);
      break;
    case "return":
      frame.results?.push(node.value ? evaluate(run, node.value, frame) : NONE);
      return "return";
    case "break":
    case "continue":
      return node.type;
    case "raise": {
      const [raised] = node.values;
      throw new Raised(raised && exceptionNames(run, raised.type === "call" ? raised.callee : raised, frame)[0]);
    }
    case "del":
      for (const target of node.values) assign(run, target, undefined, frame);
      break;
    case "global":
    case "nonlocal":
      for (const { id } of node.names) declare(frame, id, node.type);
      break;
    case "import":
      importModules(run, node, frame);
      break;
    case "from":
      importFrom(run, node, frame);
      break;
    case "if":
      return branch(run, node, 0, frame);
    case "for":
      return forLoop(run, node, frame);
    case "while":
      return whileLoop(run, node, frame);
    case "try":
      return attempt(run, node, frame);
    case "with":
      return enter(run, node, frame);
    case "match":
      return match(run, node, frame);
    default:
      if (node.type === "assert") run.risk++;
  }
  return "next";
}

function declare(frame: Frame, name: string, kind: "global" | "nonlocal"): void {
  let owner = kind === "nonlocal" ? frame.parent : undefined;
  while (owner?.parent && !owner.names.values.has(name)) owner = owner.parent;
  frame.outer ??= new Map();
  frame.outer.set(name, owner?.names ?? frame.unit.globals);
}

function branch(run: Run, node: StatementOf<"if">, first: number, frame: Frame): Flow {
  const { versioned } = run;
  try {
    for (let index = first; index < node.arms.length; index++) {
      const { test, body = [] } = node.arms[index] ?? {};
      const value = test ? evaluate(run, test, frame) : UNKNOWN;
      if (value.version) noteVersionTest(run, node, frame);
      const holds = decide(run, value);
      if (holds) return execute(run, body, frame);
      if (holds === undefined) {
        return either(explore(run, [() => execute(run, body, frame), () => branch(run, node, index + 1, frame)]));
      }
    }
    return execute(run, node.otherwise, frame);
  } finally {
    run.versioned = versioned;
  }
}

/** What any arm assigns depends on the version, whichever arm is taken. */
function noteVersionTest(run: Run, node: StatementOf<"if">, frame: Frame): void {
  run.versioned++;
  if (frame.results) frame.versioned = true;
  for (const statement of [...node.arms.flatMap(({ body }) => body), ...node.otherwise]) {
    const [target] = statement.type === "assign" ? statement.targets : [];
    const old = target?.type === "name" && frame.names.values.get(target.id);
    if (old) bind(run, frame, target.id, derived(old));
  }
}

/** Runs the turns of a loop. `next` prepares one, and says whether there is one: surely, perhaps or not. */
function loop(
  run: Run,
  node: StatementOf<"for" | "while">,
  frame: Frame,
  next: () => { sure: boolean; prepare?(): void } | undefined,
): Flow {
  let exit: Flow = "next";
  for (let turn = next(); turn; turn = next()) {
    const { sure, prepare } = turn;
    const body = (): Flow => {
      run.spend();
      prepare?.();
      return execute(run, node.body, frame);
    };
    const flow: Flow = sure && exit === "next" ? body() : either([perhaps(run, body), "next"]);
    if (flow === "return") return flow;
    if (flow === "break") return "next";
    if (flow === "maybe-return" || (flow === "maybe-break" && exit === "next")) exit = flow;
  }
  if (exit === "next") return execute(run, node.otherwise, frame);
  return either([perhaps(run, () => execute(run, node.otherwise, frame)), exit === "maybe-break" ? "next" : exit]);
}

function forLoop(run: Run, node: StatementOf<"for">, frame: Frame): Flow {
  const source = evaluate(run, node.iterable, frame);
  checkIterable(run, source, { frame, node: node.iterable });
  const { items, open } = iterate(source);
  const pending = (open ? [...items, someMember(source)] : items).toReversed();
  run.spend(pending.length >> 2);
  return loop(run, node, frame, () => {
    const item = pending.pop();
    return item && { sure: !open, prepare: () => assign(run, node.target, item, frame) };
  });
}

function whileLoop(run: Run, node: StatementOf<"while">, frame: Frame): Flow {
  let turns = 0;
  const { regions } = run;
  return loop(run, node, frame, () => {
    if (turns > MAX_WHILE_TURNS) return undefined;
    const holds = decide(run, evaluate(run, node.test, frame));
    // An endless loop whose exit is uncertain would never end.
    const stuck = node.test.type === "keyword" && run.regions > regions;
    const sure = holds === true && !stuck && turns < MAX_WHILE_TURNS;
    turns = sure ? turns + 1 : Number.POSITIVE_INFINITY;
    return holds === false ? undefined : { sure };
  });
}

const nameOfException = (value: Value): string => (value.kind === "external" ? value.name : "?");

function exceptionNames(run: Run, node: Expr | undefined, frame: Frame): string[] {
  if (!node) return ["BaseException"];
  // Python looks the name up only when an exception arrives.
  const value = guarded(run, ["BaseException"], () => evaluate(run, node, frame));
  if (value instanceof Raised) return ["?"];
  return (isSequence(value) ? value.items : [value]).map(nameOfException);
}

function guarded<T>(run: Run, names: string[], body: () => T): T | Raised {
  run.handlers.push(names);
  try {
    return body();
  } catch (error) {
    if (error instanceof Raised && catches(names, error.name === "?" ? undefined : error.name)) return error;
    throw error;
  } finally {
    run.handlers.pop();
  }
}

function attempt(run: Run, node: StatementOf<"try">, frame: Frame): Flow {
  const caught = node.handlers.map(({ exception }) => exceptionNames(run, exception, frame));
  const handlers = node.handlers.map(({ name, body }) => () => {
    if (name) bind(run, frame, name.id, UNKNOWN);
    return execute(run, body, frame);
  });
  const { risk } = run;
  let flow: Flow;
  try {
    const outcome = guarded(run, caught.flat(), () => execute(run, node.body, frame));
    if (outcome instanceof Raised) {
      const handler = handlers[caught.findIndex((names) => catches(names, outcome.name))];
      flow = handler ? handler() : either(explore(run, handlers));
    } else {
      const rest = (): Flow => (outcome === "next" ? execute(run, node.otherwise, frame) : outcome);
      flow = run.risk === risk || handlers.length === 0 ? rest() : either(explore(run, [rest, ...handlers]));
    }
  } catch (error) {
    if (error instanceof Raised) execute(run, node.final, frame);
    throw error;
  }
  const last = execute(run, node.final, frame);
  return last === "next" ? flow : last;
}

function enter(run: Run, node: StatementOf<"with">, frame: Frame): Flow {
  const caught: string[] = [];
  for (const { value: expression, target } of node.items) {
    const value = evaluate(run, expression, frame);
    if (value.kind !== "external") caught.push("?");
    else if (value.name === "contextlib.suppress()") caught.push(...(value.call?.args.map(nameOfException) ?? []));
    if (target) assign(run, target, value.kind === "external" ? value : UNKNOWN, frame);
  }
  const outcome = guarded(run, caught, () => execute(run, node.body, frame));
  return outcome instanceof Raised ? "next" : outcome;
}

function match(run: Run, node: StatementOf<"match">, frame: Frame): Flow {
  evaluate(run, node.subject, frame);
  const paths = node.cases.map(({ captures, body }) => () => {
    for (const { id } of captures) bind(run, frame, id, UNKNOWN);
    return execute(run, body, frame);
  });
  return either(explore(run, node.cases.at(-1)?.irrefutable ? paths : [...paths, (): Flow => "next"]));
}
