import { appended, finished, NONE } from "../../../core/lists.js";
import type { Expr, Keyword, Parameter, Span } from "./ast.js";
import { comprehension, startsClause } from "./atoms.js";
import type { Cursor } from "./cursor.js";
import { expression, named, starred } from "./expressions.js";

/** Up to this many are compared with each other, which is quicker than a set. */
const FEW = 8;

/** The name of the first that has an earlier one's. */
function repeatedIn(items: readonly (Keyword | Parameter)[]): (Span & { name: string }) | undefined {
  const seen = items.length > FEW ? new Set<string>() : undefined;
  for (let index = 0; index < items.length; index++) {
    const { name, start } = items[index] as Keyword;
    if (name === undefined) continue;
    let isRepeated = seen !== undefined && seen.size === seen.add(name).size;
    for (let other = 0; !seen && other < index; other++) isRepeated ||= items[other]?.name === name;
    if (isRepeated) return { name, start, end: start + name.length };
  }
  return undefined;
}

/** What follows the `(` of a call, up to and with its `)`. */
export function callArguments(c: Cursor): { args: Expr[]; keywords: Keyword[] } {
  let args: Expr[] = NONE;
  let keywords: Keyword[] = NONE;
  let hasMapping = false;
  for (let more = !c.accept(")"); more; more = c.goesOn(")")) {
    const first = c.token;
    const { start, kind } = first;
    if (kind === "**" || (kind === "NAME" && first.next.kind === "=")) {
      c.take();
      const name = kind === "NAME" ? first.text : undefined;
      if (name) c.take();
      else hasMapping = true;
      keywords = appended(keywords, { name, value: expression(c), start, end: c.end });
      continue;
    }
    let value = starred(c, named, expression);
    if (startsClause(c)) {
      value = comprehension(c, "generator", start, value);
      if (args.length > 0 || !c.is(")"))
        c.fail(value, "a generator stands among other arguments", "Put it in brackets of its own.");
    }
    if (value.type === "starred" ? hasMapping : keywords.length > 0) {
      c.fail(value, "a positional argument follows a keyword argument", "Move it forward, or give it its keyword.");
    }
    args = appended(args, value);
  }
  const twice = repeatedIn(keywords);
  if (twice) c.fail(twice, `the keyword "${twice.name}" is given twice`, "Remove one.");
  return { args, keywords };
}

const misplaced = (c: Cursor): never =>
  c.fail(
    c.token,
    "the parameters are out of order",
    'The order is: plain ones, "/", "*args", keyword-only ones, "**keywords".',
  );

/** The parameters of a function or lambda, up to and with `closer`. */
export function parameters(c: Cursor, closer: ")" | ":"): Parameter[] {
  let list: Parameter[] = NONE;
  let star = false;
  let slash = false;
  let bare = false;
  for (let more = !c.accept(closer); more; more = c.goesOn(closer)) {
    const last = list.at(-1);
    const mark = c.token.kind;
    if (last?.kind === "keywords" || (star && (mark === "*" || mark === "/")) || (mark === "/" && (slash || !last)))
      misplaced(c);
    if (mark === "/") {
      slash = true;
      c.note(c.take(), 'the "/" in a parameter list', 8);
      continue;
    }
    const kind: Parameter["kind"] =
      mark === "**" ? "keywords" : mark === "*" ? "rest" : star ? "keyword" : "positional";
    if (mark === "*" || mark === "**") c.take();
    if (bare && kind !== "keyword") misplaced(c);
    star ||= kind === "rest";
    bare = kind === "rest" && !c.is("NAME");
    if (bare) continue;
    const name = c.word();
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
    list = appended(list, { name: name.text, kind, default: value, annotation, start: name.start, end: name.end });
  }
  if (bare) misplaced(c);
  const twice = repeatedIn(list);
  if (twice) c.fail(twice, `the parameter "${twice.name}" is named twice`, "Rename one.");
  return finished(list);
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
