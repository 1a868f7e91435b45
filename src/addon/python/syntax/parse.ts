import { appended, fitted, NONE } from "../../../core/lists.js";
import type { Case, Expr, Handler, Name, Statement, StatementOf } from "./ast.js";
import { type Context, Cursor, contextOf } from "./cursor.js";
import { checkTarget, expression, expressions, loopTarget, named } from "./expressions.js";
import { type Novelty, SyntaxFault } from "./fault.js";
import { casePattern } from "./patterns.js";
import { callArguments, parameters, typeParameters } from "./signatures.js";
import { simpleLine } from "./simple-statements.js";
import { TokenStore } from "./token-store.js";

export interface Parsed {
  body: Statement[];
  novelties: Novelty[];
  /** The type parameters that it declares, which are in no scope of the tree. */
  typeNames: string[];
}

/** Parses a module of Python 3, up to 3.13. Throws a `SyntaxFault` for the first thing that Python refuses. */
export function parse(text: string, store = new TokenStore()): Parsed {
  const zero = text.indexOf("\0");
  if (zero >= 0)
    throw new SyntaxFault(
      { start: zero, end: zero + 1 },
      "the file holds a null byte",
      "Remove it, and save the file as UTF-8.",
    );
  const c = new Cursor(text, store);
  const body: Statement[] = [];
  while (!c.is("END")) statement(c, body);
  const [stray] = c.awaits;
  if (stray) c.fail(stray, '"await" is outside an async function', 'Declare the function with "async def".');
  const isFuture = (node: Statement): boolean =>
    node.type === "from" && node.level === 0 && node.module === "__future__";
  const isDocstring = (node: Statement): boolean =>
    node === body[0] && node.type === "expression" && node.value.type === "string";
  const code = body.findIndex((node) => !isFuture(node) && !isDocstring(node));
  const late = code < 0 ? undefined : body.slice(code).find(isFuture);
  if (late)
    c.fail(
      late,
      '"from __future__" is not at the top of the file',
      "Move it above everything but the docstring, bl_info included.",
    );
  return { body, novelties: c.novelties, typeNames: c.typeNames };
}

function statement(c: Cursor, into: Statement[]): void {
  const { kind, text } = c.token;
  const node = kind === "NAME" && text !== "match" ? undefined : compound(c);
  if (node) into.push(node);
  else simpleLine(c, into);
}

function compound(c: Cursor): Statement | undefined {
  const { kind, start } = c.token;
  switch (kind) {
    case "if":
      return conditional(c);
    case "while":
      c.take();
      return { type: kind, test: named(c), body: loopBody(c), otherwise: optionalBlock(c, "else"), start, end: c.end };
    case "for": {
      c.take();
      const target = loopTarget(c);
      c.expect("in");
      return {
        type: kind,
        target,
        iterable: expressions(c),
        body: loopBody(c),
        otherwise: optionalBlock(c, "else"),
        start,
        end: c.end,
      };
    }
    case "try":
      return attempt(c);
    case "with":
      c.take();
      return { type: kind, items: withItems(c), body: block(c), start, end: c.end };
    case "async":
      if (c.token.next.kind === "def") return definition(c);
      if (!c.context.async)
        c.fail(
          c.token,
          '"async" is a keyword, and this is not in an async function',
          "Choose another name, or declare the function with it.",
        );
      c.take();
      return c.is("for") || c.is("with") ? compound(c) : c.unexpected('"def", "for" or "with"');
    case "@":
    case "def":
    case "class":
      return definition(c);
    case "elif":
    case "else":
    case "except":
    case "finally":
      return c.fail(c.token, `this "${kind}" follows no block that it can belong to`, "Line it up with its block.");
    default:
      return c.isWord("match") ? match(c) : undefined;
  }
}

function block(c: Cursor): Statement[] {
  c.expect(":", 'End the line with ":".');
  const body: Statement[] = [];
  if (!c.accept("NEWLINE")) simpleLine(c, body);
  else {
    if (!c.accept("INDENT")) c.unexpected("an indented block", 'Indent the block, or write "pass" if it is empty.');
    while (!c.accept("DEDENT")) statement(c, body);
  }
  return fitted(body);
}

const optionalBlock = (c: Cursor, keyword: string): Statement[] => (c.accept(keyword) ? block(c) : NONE);

function loopBody(c: Cursor): Statement[] {
  c.context.loops++;
  const body = block(c);
  c.context.loops--;
  return body;
}

function blockIn(c: Cursor, inner: Context): Statement[] {
  const { context } = c;
  c.context = inner;
  const body = block(c);
  c.context = context;
  return body;
}

function conditional(c: Cursor): Statement {
  const { start } = c.take();
  const arms = [{ test: named(c), body: block(c) }];
  while (c.accept("elif")) arms.push({ test: named(c), body: block(c) });
  return { type: "if", arms, otherwise: optionalBlock(c, "else"), start, end: c.end };
}

function attempt(c: Cursor): Statement {
  const { start } = c.take();
  const body = block(c);
  const handlers: Handler[] = [];
  while (c.is("except")) {
    const keyword = c.take();
    if (handlers.length > 0 && !handlers.at(-1)?.exception)
      c.fail(keyword, 'this "except" follows one that catches everything', 'Put the bare "except:" last.');
    const group = c.accept("*");
    if (group) c.note(keyword, '"except*"', 11);
    const exception = c.is(":") && !group ? undefined : expression(c);
    if (c.is(","))
      c.fail(c.token, '"except Error, name" is Python 2', 'Write "except Error as name", or "except (One, Other)".');
    handlers.push({ exception, name: exception && c.accept("as") ? c.name() : undefined, body: block(c) });
  }
  if (handlers.length === 0 && !c.is("finally"))
    c.unexpected('"except" or "finally"', 'Complete the "try" above, and line the two up.');
  return {
    type: "try",
    body,
    handlers,
    otherwise: optionalBlock(c, "else"),
    final: optionalBlock(c, "finally"),
    start,
    end: c.end,
  };
}

function withItems(c: Cursor): StatementOf<"with">["items"] {
  const items: StatementOf<"with">["items"] = [];
  const item = (): unknown =>
    items.push({ value: expression(c), target: c.accept("as") ? checkTarget(c, expression(c)) : undefined });
  const bracketed = c.attempt(() => {
    if (!c.accept("(")) return undefined;
    c.list(")", item);
    return c.is(":") || undefined;
  });
  if (bracketed) return items;
  items.length = 0;
  do item();
  while (c.accept(","));
  return items;
}

function definition(c: Cursor): Statement {
  const { start } = c.token;
  let decorators: Expr[] = NONE;
  while (c.accept("@")) {
    decorators = appended(decorators, named(c));
    c.expect("NEWLINE");
  }
  const async = c.accept("async");
  const isClass = !async && c.accept("class");
  if (!isClass) c.expect("def", "A decorator stands right above a function or class, at the same indentation.");
  const name = c.name();
  typeParameters(c);
  if (isClass) {
    const { args: bases, keywords } = c.accept("(") ? callArguments(c) : { args: [], keywords: [] };
    return {
      type: "class",
      name,
      bases,
      keywords,
      decorators,
      body: blockIn(c, contextOf("class")),
      start,
      end: c.end,
    };
  }
  c.expect("(");
  const list = parameters(c, ")");
  const returns = c.accept("->") ? expression(c) : undefined;
  const context = contextOf("function", async);
  const body = blockIn(c, context);
  return {
    type: "def",
    name,
    parameters: list,
    returns,
    decorators,
    body,
    async,
    generator: context.generator,
    start,
    end: c.end,
  };
}

/** `match` is a keyword only where a block follows. */
function match(c: Cursor): Statement | undefined {
  const keyword = c.token;
  const subject = c.attempt(() => {
    c.take();
    const value = expressions(c, named);
    return c.accept(":") && c.accept("NEWLINE") ? value : undefined;
  });
  if (!subject) return undefined;
  c.note(keyword, 'a "match" statement', 10);
  if (!c.accept("INDENT")) c.unexpected("an indented block");
  const cases: Case[] = [];
  while (!c.accept("DEDENT")) {
    if (!c.isWord("case")) c.unexpected('"case"');
    if (cases.at(-1)?.irrefutable)
      c.fail(
        c.token,
        'this "case" follows one that matches anything',
        "A bare name in a pattern captures the value. Use a literal or a dotted name, or put it last.",
      );
    c.take();
    const captures: Name[] = [];
    const anything = casePattern(c, captures);
    const guard = c.accept("if") ? named(c) : undefined;
    cases.push({ captures, guard, body: block(c), irrefutable: anything && !guard });
  }
  return { type: "match", subject, cases, start: keyword.start, end: c.end };
}
