import type { Alias, Expr, Name, Statement } from "./ast.js";
import type { Cursor } from "./cursor.js";
import { checkTarget, expression, expressions, startsExpression, yieldOrExpressions } from "./expressions.js";
import { typeParameters } from "./signatures.js";

const AUGMENTED = /^(?:\*\*|\/\/|<<|>>|[-+*/%@&|^])=$/;

const FUTURE =
  /^(annotations|division|absolute_import|print_function|unicode_literals|with_statement|generator_stop|generators|nested_scopes|barry_as_FLUFL)$/;

/** The statements of one line. */
export function simpleLine(c: Cursor, into: Statement[]): void {
  do into.push(simple(c));
  while (c.accept(";") && !c.is("NEWLINE"));
  c.expect("NEWLINE", "Look for a missing operator, comma or bracket just before this.");
}

function separated<T>(c: Cursor, item: (c: Cursor) => T): T[] {
  const items = [item(c)];
  while (c.accept(",")) items.push(item(c));
  return items;
}

function dotted(c: Cursor): string {
  let name = c.word().text;
  while (c.accept(".")) name += `.${c.word().text}`;
  return name;
}

function alias(c: Cursor, path: boolean): Alias {
  const { start } = c.token;
  return { name: path ? dotted(c) : c.word().text, as: c.accept("as") ? c.word().text : undefined, start, end: c.end };
}

const variable = (c: Cursor): Name => c.name();
const moduleAlias = (c: Cursor): Alias => alias(c, true);

function fromImport(c: Cursor): Statement {
  const { start } = c.take();
  let level = 0;
  while (c.is(".") || c.is("...")) level += c.take().kind.length;
  const module = level > 0 && c.is("import") ? "" : dotted(c);
  c.expect("import");
  let names: Alias[] = [];
  if (c.is("*")) {
    if (c.context.kind !== "module")
      c.fail(c.token, '"import *" is inside a function or class', "Move it to the top level, or name what you import.");
    names = [{ name: "*", as: undefined, start: c.take().start, end: c.end }];
  } else if (c.accept("(")) {
    if (c.is(")")) c.unexpected("a name");
    c.list(")", () => names.push(alias(c, false)));
  } else names = separated(c, () => alias(c, false));
  const unknown = module === "__future__" && level === 0 && names.find(({ name }) => !FUTURE.test(name));
  if (unknown) c.fail(unknown, `"__future__" has no feature "${unknown.name}"`, 'Did you mean "annotations"?');
  return { type: "from", module, level, names, start, end: c.end };
}

function simple(c: Cursor): Statement {
  const { token } = c;
  const { kind, start } = token;
  switch (kind) {
    case "pass":
    case "break":
    case "continue":
      if (kind !== "pass" && c.context.loops === 0)
        c.fail(token, `"${kind}" is outside a loop`, 'Indent it into its loop, or use "return".');
      return { type: kind, start, end: c.take().end };
    case "return":
      if (c.context.kind !== "function")
        c.fail(token, '"return" is outside a function', "Indent it into its function.");
      c.take();
      return { type: kind, value: startsExpression(c) ? expressions(c) : undefined, start, end: c.end };
    case "raise":
    case "assert": {
      c.take();
      const values = kind === "assert" || startsExpression(c) ? [expression(c)] : [];
      if (values.length > 0 && c.accept(kind === "raise" ? "from" : ",")) values.push(expression(c));
      if (kind === "raise" && c.is(","))
        c.fail(c.token, '"raise Error, message" is Python 2', 'Write "raise Error(message)".');
      return { type: kind, values, start, end: c.end };
    }
    case "del":
      c.take();
      return { type: kind, values: [checkTarget(c, expressions(c), "delete")], start, end: c.end };
    case "global":
    case "nonlocal":
      c.take();
      return { type: kind, names: separated(c, variable), start, end: c.end };
    case "import":
      c.take();
      return { type: kind, names: separated(c, moduleAlias), start, end: c.end };
    case "from":
      return fromImport(c);
    default:
      return c.isWord("type") && c.token.next.kind === "NAME" ? typeAlias(c) : assignment(c);
  }
}

/** Its value is evaluated only on demand, so it stands as an unknown one. */
function typeAlias(c: Cursor): Statement {
  const keyword = c.take();
  c.note(keyword, 'a "type" statement', 12);
  const target = c.name();
  typeParameters(c);
  const equals = c.expect("=").start;
  const { start, end } = expression(c);
  return {
    type: "assign",
    targets: [target],
    value: { type: "keyword", value: "...", start, end },
    equals,
    start: keyword.start,
    end,
  };
}

function singleTarget(c: Cursor, target: Expr): Expr {
  if (target.type === "tuple" || target.type === "list")
    c.fail(target, "this statement takes one target, not several", "Write one statement for each.");
  c.take();
  return checkTarget(c, target);
}

function assignment(c: Cursor): Statement {
  const { start } = c.token;
  let value = yieldOrExpressions(c);
  const { kind } = c.token;
  if (kind === ":") {
    const target = singleTarget(c, value);
    const annotation = expression(c);
    if (c.is(","))
      c.fail(
        c.token,
        "a comma follows an annotation",
        "Remove the comma. Properties in a class are not separated by commas.",
      );
    return {
      type: "annotate",
      target,
      annotation,
      value: c.accept("=") ? yieldOrExpressions(c) : undefined,
      start,
      end: c.end,
    };
  }
  if (kind === "=") {
    const targets = [checkTarget(c, value)];
    let equals = c.take().start;
    for (value = yieldOrExpressions(c); c.is("="); value = yieldOrExpressions(c)) {
      targets.push(checkTarget(c, value));
      equals = c.take().start;
    }
    return { type: "assign", targets, value, equals, start, end: c.end };
  }
  if (kind !== "NEWLINE" && AUGMENTED.test(kind)) {
    return {
      type: "augment",
      target: singleTarget(c, value),
      operator: kind.slice(0, -1),
      value: yieldOrExpressions(c),
      start,
      end: c.end,
    };
  }
  if (value.type === "name" && (value.id === "print" || value.id === "exec") && startsExpression(c)) {
    c.fail(value, `"${value.id}" without brackets is Python 2`, `Write ${value.id}(…).`);
  }
  return { type: "expression", value, start, end: c.end };
}
