import { appended, fitted, NONE } from "../../../core/lists.js";
import type { Expr, Keyword, Parameter } from "./ast.js";
import { comprehension, startsClause } from "./atoms.js";
import type { Cursor } from "./cursor.js";
import { expression, named, starred } from "./expressions.js";

/** What follows the `(` of a call, up to and with its `)`. */
export function callArguments(c: Cursor): { args: Expr[]; keywords: Keyword[] } {
  let args: Expr[] = NONE;
  let keywords: Keyword[] = NONE;
  let names: Set<string | undefined> | undefined;
  for (let more = !c.accept(")"); more; more = c.goesOn(")")) {
    const first = c.token;
    const { start, kind } = first;
    if (kind === "**" || (kind === "NAME" && first.next.kind === "=")) {
      c.take();
      const name = kind === "NAME" ? first.text : undefined;
      if (name) c.take();
      if (name && names?.has(name)) c.fail(first, `the keyword "${name}" is given twice`, "Remove one.");
      names ??= new Set();
      names.add(name);
      keywords = appended(keywords, { name, value: expression(c), start, end: c.end });
      continue;
    }
    let value = starred(c, named, expression);
    if (startsClause(c)) {
      value = comprehension(c, "generator", start, value);
      if (args.length > 0 || !c.is(")"))
        c.fail(value, "a generator stands among other arguments", "Put it in brackets of its own.");
    }
    if (value.type === "starred" ? names?.has(undefined) : names) {
      c.fail(value, "a positional argument follows a keyword argument", "Move it forward, or give it its keyword.");
    }
    args = appended(args, value);
  }
  return { args, keywords };
}

/** The parameters of a function or lambda, up to and with `closer`. */
export function parameters(c: Cursor, closer: ")" | ":"): Parameter[] {
  const list: Parameter[] = [];
  const names = new Set<string>();
  let star = false;
  let slash = false;
  let bare = false;
  const misplaced = (): never =>
    c.fail(
      c.token,
      "the parameters are out of order",
      'The order is: plain ones, "/", "*args", keyword-only ones, "**keywords".',
    );
  c.list(closer, () => {
    const last = list.at(-1);
    const mark = c.token.kind;
    if (last?.kind === "keywords" || (star && (mark === "*" || mark === "/")) || (mark === "/" && (slash || !last)))
      misplaced();
    if (mark === "/") {
      slash = true;
      c.note(c.take(), 'the "/" in a parameter list', 8);
      return;
    }
    const kind = mark === "**" ? "keywords" : mark === "*" ? "rest" : star ? "keyword" : "positional";
    if (mark === "*" || mark === "**") c.take();
    if (bare && kind !== "keyword") misplaced();
    star ||= kind === "rest";
    bare = kind === "rest" && !c.is("NAME");
    if (bare) return;
    const name = c.word();
    if (names.has(name.text)) c.fail(name, `the parameter "${name.text}" is named twice`, "Rename one.");
    names.add(name.text);
    const annotation =
      closer === ")" && c.accept(":") ? (kind === "rest" ? starred(c, expression) : expression(c)) : undefined;
    const value = (kind === "positional" || kind === "keyword") && c.accept("=") ? expression(c) : undefined;
    if (kind === "positional" && !value && last?.default) {
      c.fail(
        name,
        `the parameter "${name.text}" has no default, but follows one that has`,
        "Move it forward, or give it a default.",
      );
    }
    list.push({ name: name.text, kind, default: value, annotation, start: name.start, end: name.end });
  });
  if (bare) misplaced();
  return fitted(list);
}

/** Skips `[T, *Ts, **P]` after the name of a function, class or type. */
export function typeParameters(c: Cursor): void {
  if (!c.is("[")) return;
  c.note(c.take(), "a list of type parameters", 12);
  if (c.is("]")) c.unexpected("a name");
  c.list("]", () => {
    if (!c.accept("*")) c.accept("**");
    c.typeNames.push(c.word().text);
    if (c.accept(":")) expression(c);
    if (c.accept("=")) starred(c, expression);
  });
}
