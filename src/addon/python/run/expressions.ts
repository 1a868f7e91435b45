import { intersect } from "../../versions.js";
import type { CallExpr, Clause, Compare, Comprehension, Expr, ExprOf, Subscript } from "../syntax/ast.js";
import {
  bool,
  external,
  isSequence,
  NONE,
  numberOf,
  type Sequence,
  str,
  tuple,
  UNKNOWN,
  type Value,
  type VersionLink,
} from "../values.js";
import { complement } from "../versions.js";
import { getAttribute } from "./attributes.js";
import { derived, explore, merge, perhaps } from "./branches.js";
import { type Arguments, call, makeFunction } from "./calls.js";
import { getItem, getSlice } from "./items.js";
import { bind, lookup } from "./names.js";
import { binary, compare, concatenate, dictOf, iterate, put, setOf, truth } from "./operators.js";
import { type Frame, MAX_ITEMS, Namespace, type Run, release } from "./state.js";
import { assign } from "./targets.js";

const KEYWORDS = { None: NONE, True: bool(true), False: bool(false), "...": UNKNOWN };

/** Outside a trace nobody knows what a list or dict holds by now. */
export const decide = (run: Run, value: Value): boolean | undefined =>
  run.timeless && ["list", "set", "dict"].includes(value.kind) ? undefined : truth(value);

export function evaluate(run: Run, node: Expr, frame: Frame): Value {
  run.spend();
  switch (node.type) {
    case "name":
      return lookup(run, node.id, { frame, node });
    case "string":
      return node.value === undefined ? UNKNOWN : { kind: node.bytes ? "bytes" : "str", value: node.value };
    case "keyword":
      return KEYWORDS[node.value];
    case "number":
      return node.of === "complex" ? UNKNOWN : { kind: node.of, value: node.value };
    case "attribute":
      return getAttribute(run, evaluate(run, node.value, frame), node.name, { frame, node });
    case "call":
      return call(run, evaluate(run, node.callee, frame), argumentsOf(run, node, frame));
    case "subscript":
      return subscript(run, node, frame);
    case "fstring":
      return formatted(run, node, frame);
    case "tuple":
    case "list":
    case "set":
      return sequence(run, node.type, node.items, frame);
    case "dict":
      return mapping(run, node, frame);
    case "binary":
      return operate(run, node.operator, evaluate(run, node.left, frame), evaluate(run, node.right, frame));
    case "unary":
      return unary(run, node.operator, evaluate(run, node.value, frame));
    case "compare":
      return comparison(run, node, frame);
    case "logical":
      return logical(run, node, frame);
    case "conditional":
      return conditional(run, node, frame);
    case "lambda":
      return makeFunction(run, node, frame);
    case "comprehension":
      return comprehension(run, node, frame);
    case "walrus": {
      const value = evaluate(run, node.value, frame);
      bind(run, frame, node.target.id, value);
      return value;
    }
    case "yield": {
      const value = node.value ? evaluate(run, node.value, frame) : NONE;
      if (frame.yields) extend(run, frame.yields, node.from ? value : tuple([value]));
      return UNKNOWN;
    }
    default:
      return UNKNOWN;
  }
}

function subscript(run: Run, { value, index }: Subscript, frame: Frame): Value {
  const owner = evaluate(run, value, frame);
  if (index.type !== "slice") return getItem(run, owner, evaluate(run, index, frame));
  const parts = [index.lower, index.upper, index.step].map((part) => (part ? evaluate(run, part, frame) : NONE));
  return getSlice(run, owner, parts);
}

function formatted(run: Run, { parts }: ExprOf<"fstring">, frame: Frame): Value {
  return concatenate(
    parts.map((part) => {
      if (typeof part === "string") return str(part);
      const value = evaluate(run, part.value, frame);
      return part.plain ? value : UNKNOWN;
    }),
  );
}

function conditional(run: Run, node: ExprOf<"conditional">, frame: Frame): Value {
  const test = evaluate(run, node.test, frame);
  const taken = decide(run, test);
  const paths = [node.yes, node.no].map((branch) => () => evaluate(run, branch, frame));
  const results = taken === undefined ? explore(run, paths).map((result) => result ?? UNKNOWN) : undefined;
  const value = results ? merge(run, results) : evaluate(run, taken ? node.yes : node.no, frame);
  return test.version ? derived(value) : value;
}

export function operate(run: Run, operator: string, left: Value, right: Value): Value {
  const value = binary(operator, left, right);
  if (isSequence(value)) value.born = run.region;
  run.spend(sizeOf(left) + sizeOf(right) + sizeOf(value));
  if (value.kind === "unknown") for (const operand of [left, right]) release(run, operand);
  return left.version || right.version ? derived(value) : value;
}

/** The steps that one pass over the value is worth. */
export function sizeOf(value: Value): number {
  if (value.kind === "str") return value.value.length >> 5;
  return (isSequence(value) ? value.items.length : value.kind === "dict" ? value.entries.size : 0) >> 2;
}

/** Adds what a loop over `more` gives. */
export function extend(run: Run, target: Sequence, more: Value): void {
  const { items, open } = iterate(more);
  run.spend(items.length);
  const fits = target.items.length + items.length <= MAX_ITEMS;
  if (open || !fits || run.doubts(target)) target.open = true;
  if (fits) for (const item of [...items]) target.items.push(item);
}

function sequence(run: Run, kind: Sequence["kind"], nodes: readonly Expr[], frame: Frame): Sequence {
  const result: Sequence = { kind, items: [], born: run.region };
  for (const node of nodes) {
    if (node.type === "starred") extend(run, result, evaluate(run, node.value, frame));
    else result.items.push(evaluate(run, node, frame));
  }
  // A list that has grown keeps room for 16 more.
  if (kind === "tuple") result.items = result.items.slice();
  return kind === "set" ? setOf(result.items, result.open, run.region) : result;
}

function mapping(run: Run, node: ExprOf<"dict">, frame: Frame): Value {
  const dict = { ...dictOf([]), born: run.region };
  for (const entry of node.entries) {
    const key = entry.key && evaluate(run, entry.key, frame);
    const value = evaluate(run, entry.value, frame);
    if (key) put(dict, key, value);
    else {
      run.spend(sizeOf(value));
      if (value.kind === "dict") for (const pair of value.entries.values()) put(dict, ...pair);
      dict.open ||= value.kind !== "dict" || value.open;
    }
  }
  return dict;
}

function unary(run: Run, operator: string, operand: Value): Value {
  const link = operand.version;
  if (operator === "not") {
    const holds = decide(run, operand);
    const value = bool(holds === undefined ? undefined : !holds);
    if (link?.is === "test") return { ...value, version: { ...link, negated: !link.negated } };
    return link ? derived(value) : value;
  }
  const number = numberOf(operand);
  if (number === undefined || operator === "~") return UNKNOWN;
  return { kind: operand.kind === "float" ? "float" : "int", value: operator === "-" ? 0 - number : number };
}

/** How `a and b and …` depends on the version. */
function jointLink(values: readonly Value[]): VersionLink | undefined {
  if (!values.some((value) => value.version)) return undefined;
  const ranges = values.map(({ version: link }) => {
    if (link?.is !== "test") return undefined;
    return link.negated ? complement(link.range) : link.range;
  });
  if (!ranges.every((range) => range !== undefined)) return { is: "derived" };
  return { is: "test", range: ranges.reduce(intersect), negated: false };
}

function comparison(run: Run, node: Compare, frame: Frame): Value {
  const operands = node.operands.map((operand) => evaluate(run, operand, frame));
  const results = node.operators.map((operator, index) => {
    const [a = UNKNOWN, b = UNKNOWN] = [operands[index], operands[index + 1]];
    run.spend(b.kind === "dict" ? 0 : sizeOf(b));
    if (!operator.endsWith("in") || a.version) return compare(operator, a, b);
    if (b.kind === "external" && b.name === "sys.modules") {
      const loaded = getItem(run, b, a).kind === "module";
      return loaded ? bool(operator === "in") : UNKNOWN;
    }
    return decide(run, b) === undefined ? UNKNOWN : compare(operator, a, b);
  });
  if (results.length === 1) return results[0] ?? UNKNOWN;
  const truths = results.map(truth);
  const value = bool(truths.includes(false) ? false : truths.includes(undefined) ? undefined : true);
  return { ...value, version: jointLink(results) };
}

function logical(run: Run, node: ExprOf<"logical">, frame: Frame): Value {
  const stopsAt = node.operator === "or";
  const values: Value[] = [];
  let sure = true;
  let last: Value = UNKNOWN;
  for (const operand of node.operands) {
    last = sure ? evaluate(run, operand, frame) : (perhaps(run, () => evaluate(run, operand, frame)) ?? UNKNOWN);
    values.push(last);
    const holds = decide(run, last);
    if (holds === stopsAt) break;
    if (holds === undefined && operand !== node.operands.at(-1)) sure = false;
  }
  const result = sure || (!stopsAt && truth(last) === false && last.kind === "bool") ? last : UNKNOWN;
  const link = jointLink(values);
  if (!link || !("value" in result || result.kind === "unknown")) return result;
  return { ...result, version: stopsAt || values.length < node.operands.length ? { is: "derived" } : link };
}

/** A member of something that cannot be listed. */
export const someMember = (of: Value): Value =>
  of.kind === "external" ? { ...external(`${of.name}[]`), owner: of } : UNKNOWN;

function comprehension(run: Run, node: Comprehension, outer: Frame): Value {
  const frame: Frame = { ...outer, names: new Namespace(run.region), parent: outer, outer: undefined };
  frame.building = undefined;
  const result: Sequence = { kind: "list", items: [], born: run.region };
  const emit = (): void => {
    const key = node.key && evaluate(run, node.key, frame);
    const value = evaluate(run, node.element, frame);
    extend(run, result, tuple([key ? tuple([key, value]) : value]));
  };
  const filter = (clause: Clause, test: number, next: () => void): void => {
    const condition = clause.tests[test];
    const holds = condition ? decide(run, evaluate(run, condition, frame)) : true;
    const rest = condition ? () => filter(clause, test + 1, next) : next;
    if (holds) rest();
    else if (holds === undefined) perhaps(run, rest);
  };
  const loop = (index: number): void => {
    const clause = node.clauses[index];
    if (!clause) {
      emit();
      return;
    }
    const source = evaluate(run, clause.iterable, frame);
    const { items, open } = iterate(source);
    for (const item of open ? [...items, someMember(source)] : [...items]) {
      const turn = (): void => {
        assign(run, clause.target, item, frame);
        filter(clause, 0, () => loop(index + 1));
      };
      if (open) perhaps(run, turn);
      else turn();
    }
  };
  loop(0);
  // Names set with `:=` belong to the enclosing function.
  for (const test of [node.element, ...node.clauses.flatMap(({ tests }) => tests)]) {
    for (const [, name = ""] of outer.module.text.slice(test.start, test.end).matchAll(/\b(\w+)\s*:=/g)) {
      bind(run, outer, name, UNKNOWN);
    }
  }
  if (node.of === "set") return setOf(result.items, result.open, run.region);
  if (node.of !== "dict") return result;
  const pairs = result.items.map((pair) => iterate(pair).items as [Value, Value]);
  return { ...dictOf(pairs, result.open), born: run.region };
}

function argumentsOf(run: Run, node: CallExpr, frame: Frame): Arguments {
  const { items: args, open } = sequence(run, "tuple", node.args, frame);
  const result: Arguments = { args, keywords: new Map(), open: open === true, site: { frame, node }, written: node };
  for (const { name, value: expression } of node.keywords) {
    const value = evaluate(run, expression, frame);
    if (name !== undefined) result.keywords.set(name, value);
    else if (value.kind !== "dict" || value.open) result.open = true;
    else for (const [key, item] of value.entries.values()) if (key.kind === "str") result.keywords.set(key.value, item);
  }
  return result;
}
