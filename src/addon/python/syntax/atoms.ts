import { appended, finished } from "../../../core/lists.js";
import type { Clause, Comprehension, Expr, Field } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { alone, disjunction, expression, loopTarget, named, starred, yieldOrExpressions } from "./expressions.js";
import { numberLiteral, stringValue } from "./literals.js";

const MISSING_COMMA = "Look for a missing comma or bracket just before this.";

export function atom(c: Cursor): Expr {
  const { token } = c;
  const { kind, start, end } = token;
  switch (kind) {
    case "STRING": {
      const next = c.token.next.kind;
      if (token.prefix !== "" || next === "STRING" || next === "FSTART") return strings(c);
      return { type: "string", bytes: false, value: stringValue(c.take().text, "", token), start, end };
    }
    case "NAME":
      return c.name();
    case "FSTART":
      return strings(c);
    case "NUMBER":
      return numberLiteral(c.take().text, token);
    case "None":
    case "True":
    case "False":
    case "...":
      c.take();
      return { type: "keyword", value: kind, start, end };
    case "(":
      return parenthesized(c);
    case "[":
      c.take();
      return c.accept("]")
        ? { type: "list", items: [], start, end: c.end }
        : display(c, "list", start, starred(c, named));
    case "{":
      return braces(c);
    default:
      return c.unexpected("a value");
  }
}

export const startsClause = (c: Cursor): boolean => c.token.kind === "for" || c.token.kind === "async";

export function comprehension(
  c: Cursor,
  of: Comprehension["of"],
  start: number,
  element: Expr,
  key?: Expr,
): Comprehension {
  const clauses: Clause[] = [];
  const { depth } = c;
  alone(c, element);
  while (startsClause(c)) {
    c.deepen();
    c.accept("async");
    c.expect("for");
    const target = loopTarget(c);
    c.expect("in");
    const clause: Clause = { target, iterable: disjunction(c), tests: [] };
    for (; c.accept("if"); c.deepen()) clause.tests.push(disjunction(c));
    clauses.push(clause);
  }
  c.depth = depth;
  if (of === "generator") while ((c.awaits.at(-1)?.start ?? -1) >= start) c.awaits.pop();
  return { type: "comprehension", of, key, element, clauses, start, end: c.end };
}

function close(c: Cursor, node: Expr, closer: string): Expr {
  c.expect(closer, MISSING_COMMA);
  node.end = c.end;
  return node;
}

/** The rest of a tuple, list or set after its first item. */
function display(c: Cursor, type: "tuple" | "list" | "set", start: number, first: Expr): Expr {
  const closer = type === "tuple" ? ")" : type === "list" ? "]" : "}";
  if (startsClause(c)) return close(c, comprehension(c, type === "tuple" ? "generator" : type, start, first), closer);
  let items = [first];
  while (c.goesOn(closer)) items = appended(items, starred(c, named));
  return { type, items: finished(items), start, end: c.end };
}

function parenthesized(c: Cursor): Expr {
  const { start } = c.take();
  if (c.accept(")")) return { type: "tuple", items: [], start, end: c.end };
  const yields = c.is("yield");
  const first = yields ? yieldOrExpressions(c) : starred(c, named);
  if (!yields && !c.is(")")) return display(c, "tuple", start, first);
  c.expect(")");
  return alone(c, first);
}

function entry(c: Cursor): { key: Expr | undefined; value: Expr } {
  const key = c.accept("**") ? undefined : expression(c);
  if (key) c.expect(":", 'Each entry of a dict is written "key: value", with a comma after it.');
  return { key, value: expression(c) };
}

function braces(c: Cursor): Expr {
  const { start } = c.take();
  const entries: { key: Expr | undefined; value: Expr }[] = [];
  if (c.accept("}")) return { type: "dict", entries, start, end: c.end };
  if (c.is("**")) entries.push(entry(c));
  else {
    const key = starred(c, named);
    if (!c.accept(":")) return display(c, "set", start, key);
    const value = expression(c);
    if (startsClause(c)) return close(c, comprehension(c, "dict", start, value, alone(c, key)), "}");
    entries.push({ key: alone(c, key), value });
  }
  while (c.goesOn("}")) entries.push(entry(c));
  return { type: "dict", entries, start, end: c.end };
}

/** The text and fields of an f-string or of a field's format. Undefined is text that cannot be told. */
function template(c: Cursor, parts: (string | Field | undefined)[]): void {
  while (c.is("FTEXT") || c.is("{")) {
    const token = c.take();
    if (token.kind === "FTEXT") {
      parts.push(stringValue(token.text, token.prefix, token));
      continue;
    }
    const field = { value: yieldOrExpressions(c), plain: !c.accept("=") };
    parts.push(field);
    if (c.accept("!")) {
      const conversion = c.name();
      if (!/^[sra]$/.test(conversion.id))
        c.fail(conversion, "an f-string has an unknown conversion", 'Write "!s", "!r" or "!a".');
      field.plain &&= conversion.id === "s";
    }
    if (c.accept(":")) {
      field.plain = false;
      template(c, parts);
    }
    c.expect("}");
  }
}

/** Strings that stand side by side are one. */
function strings(c: Cursor): Expr {
  const { start, prefix } = c.token;
  const bytes = prefix.includes("b");
  const parts: (string | Field | undefined)[] = [];
  let formatted = false;
  while (c.is("STRING") || c.is("FSTART")) {
    const token = c.take();
    if (token.prefix.includes("b") !== bytes)
      c.fail(token, "bytes and a string stand side by side", "Make both the same kind, or add a comma.");
    if (token.kind === "STRING") parts.push(stringValue(token.text, token.prefix, token));
    else {
      formatted = true;
      template(c, parts);
      c.expect("FEND");
    }
  }
  const { end } = c;
  if (!formatted)
    return { type: "string", bytes, value: parts.includes(undefined) ? undefined : parts.join(""), start, end };
  const unknown: Field = { value: { type: "string", bytes, value: undefined, start, end }, plain: false };
  return { type: "fstring", parts: parts.map((part) => part ?? unknown), start, end };
}
