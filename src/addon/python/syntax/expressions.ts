import { appended, NONE } from "../../../core/lists.js";
import type { Expr } from "./ast.js";
import { atom } from "./atoms.js";
import { type Cursor, contextOf } from "./cursor.js";
import { MAX_EXPRESSION_DEPTH } from "./fault.js";
import { callArguments, parameters } from "./signatures.js";

const OR = 1;
const AND = 2;
const NOT = 3;
const COMPARISON = 4;
const BIT_OR = 5;
const UNARY = 11;
const LEVELS = ["or", "and", "", "< > == >= <= != in not is", "|", "^", "&", "<< >>", "+ -", "* / // % @", "", "**"];
const PRECEDENCE = new Map(
  LEVELS.flatMap((kinds, index) => kinds.split(" ").map((kind) => [kind, index + 1] as const)),
);
const STARTS = new Set("NAME NUMBER STRING FSTART ( [ { - + ~ * ... not lambda await None True False".split(" "));

export const startsExpression = (c: Cursor): boolean => STARTS.has(c.token.kind);

export function expression(c: Cursor): Expr {
  const { depth, token } = c;
  // Half of all expressions are one word or one literal.
  if ((token.kind === "NAME" || token.kind === "STRING") && depth < MAX_EXPRESSION_DEPTH) {
    const { kind } = c.token.next;
    if (kind === "," || kind === ")" || kind === "NEWLINE" || kind === "=") return atom(c);
  }
  c.deepen();
  let node = token.kind === "lambda" ? lambda(c) : operation(c, OR);
  if (c.token.kind === "if") {
    c.take();
    const test = operation(c, OR);
    c.expect("else", 'A conditional value is written "a if test else b".');
    node = { type: "conditional", test, yes: node, no: expression(c), start: token.start, end: c.end };
  }
  c.depth = depth;
  return node;
}

export const disjunction = (c: Cursor): Expr => operation(c, OR);

const bitwise = (c: Cursor): Expr => operation(c, BIT_OR);

/** An expression that may be `name := value`. */
export function named(c: Cursor): Expr {
  if (c.token.kind !== "NAME" || c.token.next.kind !== ":=") return expression(c);
  const target = c.name();
  c.note(c.take(), 'the ":=" operator', 8);
  return { type: "walrus", target, value: expression(c), start: target.start, end: c.end };
}

/** `*value`, or else what `plain` reads. */
export function starred(c: Cursor, plain: (c: Cursor) => Expr, inner = bitwise): Expr {
  if (c.token.kind !== "*") return plain(c);
  const { start } = c.take();
  return { type: "starred", value: inner(c), start, end: c.end };
}

/** One expression, or several that commas make a tuple. */
export function expressions(c: Cursor, item = expression): Expr {
  const { start, kind } = c.token;
  const first = kind === "*" ? starred(c, item) : item(c);
  if (c.token.kind !== ",") return kind === "*" ? alone(c, first) : first;
  const items = [first];
  while (c.accept(",") && startsExpression(c)) items.push(starred(c, item));
  return { type: "tuple", items, start, end: c.end };
}

export function alone(c: Cursor, node: Expr): Expr {
  if (node.type === "starred")
    c.fail(node, 'a "*" value cannot stand alone here', "Put it in a list or tuple, or remove the star.");
  return node;
}

export function yieldOrExpressions(c: Cursor): Expr {
  if (c.token.kind !== "yield") return expressions(c);
  const keyword = c.take();
  if (c.context.kind !== "function") c.fail(keyword, '"yield" is outside a function', "Indent it into its function.");
  c.context.generator = true;
  const from = c.accept("from");
  const value = from ? expression(c) : startsExpression(c) ? expressions(c) : undefined;
  return { type: "yield", from, value, start: keyword.start, end: c.end };
}

/** Refuses what cannot be assigned to or deleted. */
export function checkTarget(c: Cursor, node: Expr, action: "assign to" | "delete" = "assign to"): Expr {
  if (node.type === "tuple" || node.type === "list") {
    const stars = node.items.filter(({ type }) => type === "starred");
    if (stars.length > 1) c.fail(node, 'an assignment has more than one "*" target', "Keep one.");
    for (const item of node.items)
      checkTarget(c, item.type === "starred" && action !== "delete" ? item.value : item, action);
  } else if (node.type !== "name" && node.type !== "attribute" && node.type !== "subscript") {
    const what = node.type === "call" ? "a call" : node.type === "keyword" ? node.value : "this expression";
    c.fail(node, `Python cannot ${action} ${what}`, 'Name a variable, attribute or item. To compare, write "==".');
  }
  return node;
}

/** What stands between `for` and `in`. */
export const loopTarget = (c: Cursor): Expr => checkTarget(c, expressions(c, bitwise));

function lambda(c: Cursor): Expr {
  const { start } = c.take();
  const list = parameters(c, ":");
  const { context } = c;
  c.context = contextOf("function");
  const body = expression(c);
  c.context = context;
  return { type: "lambda", parameters: list, body, start, end: c.end };
}

function comparisonOperator(c: Cursor): string {
  const { kind } = c.take();
  if (kind === "not") return `not ${c.expect("in").kind}`;
  if (kind === "<" && c.is(">")) c.fail(c.token, '"<>" is Python 2', 'Write "!=".');
  return kind === "is" && c.accept("not") ? "is not" : kind;
}

/** Operators that bind at least as tightly as `least`. */
function operation(c: Cursor, least: number): Expr {
  const { depth } = c;
  const { start, kind } = c.token;
  let left: Expr;
  if (kind === "NAME" || kind === "STRING") left = primary(c);
  else if (kind === "-" || kind === "+" || kind === "~" || (kind === "not" && least <= NOT)) {
    c.take();
    c.deepen();
    left = { type: "unary", operator: kind, value: operation(c, kind === "not" ? NOT : UNARY), start, end: c.end };
  } else if (kind === "await") {
    if (c.context.kind !== "function" || !c.context.async) c.awaits.push(c.token);
    c.take();
    left = { type: "await", value: primary(c), start, end: c.end };
  } else left = primary(c);
  for (let level = PRECEDENCE.get(c.token.kind) ?? 0; level >= least; level = PRECEDENCE.get(c.token.kind) ?? 0) {
    c.deepen();
    const operator = c.token.kind;
    if (level > COMPARISON) {
      c.take();
      left = {
        type: "binary",
        operator,
        left,
        right: operation(c, level > UNARY ? UNARY : level + 1),
        start,
        end: c.end,
      };
      continue;
    }
    let operands = [left];
    let operators: string[] = NONE;
    while (PRECEDENCE.get(c.token.kind) === level) {
      operators = appended(operators, comparisonOperator(c));
      operands = appended(operands, operation(c, level + 1));
    }
    left =
      level === COMPARISON
        ? { type: "compare", operands, operators, start, end: c.end }
        : { type: "logical", operator: level === AND ? "and" : "or", operands, start, end: c.end };
  }
  c.depth = depth;
  return left;
}

function primary(c: Cursor): Expr {
  const { depth } = c;
  const { start, kind: first } = c.token;
  let node = first === "NAME" ? c.name() : atom(c);
  for (let { kind } = c.token; kind === "." || kind === "(" || kind === "["; kind = c.token.kind) {
    c.take();
    if (kind === ".") node = { type: "attribute", value: node, name: c.word().text, start, end: c.end, use: undefined };
    else if (kind === "(") {
      const { args, keywords } = callArguments(c);
      node = { type: "call", callee: node, args, keywords, start, end: c.end, use: undefined };
    } else node = { type: "subscript", value: node, index: subscript(c), start, end: c.end, use: undefined };
    c.deepen();
  }
  c.depth = depth;
  return node;
}

function slice(c: Cursor): Expr {
  const { start } = c.token;
  const lower = c.is(":") ? undefined : named(c);
  if (lower && !c.is(":")) return lower;
  const part = (): Expr | undefined => (c.accept(":") && startsExpression(c) ? expression(c) : undefined);
  return { type: "slice", lower, upper: part(), step: part(), start, end: c.end };
}

function subscript(c: Cursor): Expr {
  const { start } = c.token;
  const item = (): Expr => starred(c, slice, expression);
  const first = item();
  if (first.type !== "starred" && c.accept("]")) return first;
  const items = [first];
  if (c.accept(",")) c.list("]", () => items.push(item()));
  else c.list("]", () => c.unexpected('"," or "]"'));
  return { type: "tuple", items, start, end: c.end - 1 };
}
