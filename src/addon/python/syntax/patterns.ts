import type { Name } from "./ast.js";
import { atom } from "./atoms.js";
import type { Cursor } from "./cursor.js";

/** Reads the pattern of a `case`, and gathers the names that it sets. Says whether it matches anything. */
export function casePattern(c: Cursor, captures: Name[]): boolean {
  let anything = pattern(c, captures);
  while (c.accept(",")) {
    anything = false;
    if (!c.is(":") && !c.is("if")) pattern(c, captures);
  }
  return anything;
}

function capture(c: Cursor, captures: Name[]): void {
  const name = c.name();
  if (name.id !== "_") captures.push(name);
}

function pattern(c: Cursor, captures: Name[]): boolean {
  if (c.accept("*")) {
    capture(c, captures);
    return false;
  }
  let anything = closedPattern(c, captures);
  while (c.accept("|")) anything = closedPattern(c, captures);
  if (c.accept("as")) capture(c, captures);
  return anything;
}

function closedPattern(c: Cursor, captures: Name[]): boolean {
  if (c.is("NAME") && c.token.next.kind !== "." && c.token.next.kind !== "(") {
    capture(c, captures);
    return true;
  }
  if (c.accept("NAME")) {
    while (c.accept(".")) c.name();
    if (!c.accept("(")) return false;
    c.list(")", () => {
      if (c.token.next.kind === "=" && c.accept("NAME")) c.take();
      pattern(c, captures);
    });
  } else if (c.is("(") || c.is("[")) c.list(c.take().kind === "(" ? ")" : "]", () => pattern(c, captures));
  else if (c.accept("{")) {
    c.list("}", () => {
      if (c.accept("**")) return capture(c, captures);
      closedPattern(c, captures);
      c.expect(":");
      pattern(c, captures);
    });
  } else if (c.accept("-") || c.is("NUMBER")) {
    c.expect("NUMBER");
    if (c.accept("+") || c.accept("-")) c.expect("NUMBER");
  } else atom(c);
  return false;
}
