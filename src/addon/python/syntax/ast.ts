import { flatMapped } from "../../../core/lists.js";
import type { Use } from "../model.js";

/** The syntax tree, close to that of Python's `ast` module. Offsets count UTF-16 units. */
export interface Span {
  start: number;
  end: number;
}

/** A node that can be a use of a name. The walk notes that use here, since a map of thousands of nodes is slow. */
interface Usable extends Span {
  use?: Use;
}

export interface Name extends Usable {
  type: "name";
  id: string;
}

export interface Attribute extends Usable {
  type: "attribute";
  value: Expr;
  name: string;
}

export interface Subscript extends Usable {
  type: "subscript";
  value: Expr;
  index: Expr;
}

export interface Keyword extends Span {
  /** Undefined for `**mapping`. */
  name: string | undefined;
  value: Expr;
}

export interface CallExpr extends Usable {
  type: "call";
  callee: Expr;
  args: Expr[];
  keywords: Keyword[];
}

export interface Parameter extends Span {
  name: string;
  kind: "positional" | "rest" | "keyword" | "keywords";
  default: Expr | undefined;
  annotation: Expr | undefined;
}

export interface Lambda extends Span {
  type: "lambda";
  parameters: Parameter[];
  body: Expr;
}

export interface Clause {
  target: Expr;
  iterable: Expr;
  tests: Expr[];
}

export interface Comprehension extends Span {
  type: "comprehension";
  of: "list" | "set" | "dict" | "generator";
  key: Expr | undefined;
  element: Expr;
  clauses: Clause[];
}

export interface Field {
  value: Expr;
  /** It has no conversion or format, so it reads as `str(value)`. */
  plain: boolean;
}

export interface Compare extends Span {
  type: "compare";
  operands: Expr[];
  operators: string[];
}

export type Expr =
  | Name
  | Attribute
  | Subscript
  | CallExpr
  | Lambda
  | Comprehension
  | Compare
  | (Span &
      (
        | { type: "keyword"; value: "None" | "True" | "False" | "..." }
        | { type: "number"; of: "int" | "float" | "complex"; value: number }
        /** The value is undefined if it has a `\N{…}` escape. */
        | { type: "string"; bytes: boolean; value: string | undefined }
        | { type: "fstring"; parts: (string | Field)[] }
        | { type: "tuple" | "list" | "set"; items: Expr[] }
        | { type: "dict"; entries: { key: Expr | undefined; value: Expr }[] }
        | { type: "binary"; operator: string; left: Expr; right: Expr }
        | { type: "logical"; operator: "and" | "or"; operands: Expr[] }
        | { type: "unary"; operator: string; value: Expr }
        | { type: "conditional"; test: Expr; yes: Expr; no: Expr }
        | { type: "walrus"; target: Name; value: Expr }
        | { type: "starred" | "await"; value: Expr }
        | { type: "yield"; from: boolean; value: Expr | undefined }
        | { type: "slice"; lower: Expr | undefined; upper: Expr | undefined; step: Expr | undefined }
      ));

export interface FunctionDef extends Span {
  type: "def";
  name: Name;
  parameters: Parameter[];
  returns: Expr | undefined;
  decorators: Expr[];
  body: Statement[];
  async: boolean;
  generator: boolean;
}

export interface ClassDef extends Span {
  type: "class";
  name: Name;
  bases: Expr[];
  keywords: Keyword[];
  decorators: Expr[];
  body: Statement[];
}

export interface Alias extends Span {
  name: string;
  as: string | undefined;
}

export interface Handler {
  exception: Expr | undefined;
  name: Name | undefined;
  body: Statement[];
}

export interface Case {
  /** The variables that its pattern sets. */
  captures: Name[];
  guard: Expr | undefined;
  body: Statement[];
  /** It matches anything. */
  irrefutable: boolean;
}

export type Statement =
  | FunctionDef
  | ClassDef
  | (Span &
      (
        | { type: "expression"; value: Expr }
        /** `equals` is the offset of the last `=`. */
        | { type: "assign"; targets: Expr[]; value: Expr; equals: number }
        | { type: "annotate"; target: Expr; annotation: Expr; value: Expr | undefined }
        | { type: "augment"; target: Expr; operator: string; value: Expr }
        | { type: "return"; value: Expr | undefined }
        | { type: "raise" | "assert" | "del"; values: Expr[] }
        | { type: "pass" | "break" | "continue" }
        | { type: "global" | "nonlocal"; names: Name[] }
        | { type: "import"; names: Alias[] }
        | { type: "from"; module: string; level: number; names: Alias[] }
        /** `if` and each `elif` are arms. */
        | { type: "if"; arms: { test: Expr; body: Statement[] }[]; otherwise: Statement[] }
        | { type: "while"; test: Expr; body: Statement[]; otherwise: Statement[] }
        | { type: "for"; target: Expr; iterable: Expr; body: Statement[]; otherwise: Statement[] }
        | { type: "try"; body: Statement[]; handlers: Handler[]; otherwise: Statement[]; final: Statement[] }
        | { type: "with"; items: { value: Expr; target: Expr | undefined }[]; body: Statement[] }
        | { type: "match"; subject: Expr; cases: Case[] }
      ));

export type ExprOf<T extends Expr["type"]> = Expr & { type: T };
export type StatementOf<T extends Statement["type"]> = Statement & { type: T };

export const useOf = (node: Expr): Use | undefined => (node as Usable).use;

const present = (...nodes: (Expr | undefined)[]): Expr[] => nodes.filter((node) => node !== undefined);

/** The expressions directly inside one, in the order that they are evaluated. */
export function childrenOf(node: Expr): Expr[] {
  switch (node.type) {
    case "attribute":
    case "unary":
    case "starred":
    case "await":
    case "walrus":
    case "yield":
      return present(node.value);
    case "subscript":
      return [node.value, node.index];
    case "call":
      return [node.callee, ...node.args, ...node.keywords.map(({ value }) => value)];
    case "lambda":
      return [node.body];
    case "comprehension":
      return [
        ...node.clauses.flatMap(({ iterable, tests }) => [iterable, ...tests]),
        ...present(node.key, node.element),
      ];
    case "compare":
    case "logical":
      return node.operands;
    case "fstring":
      return flatMapped(node.parts, (part) => (typeof part === "string" ? [] : part.value));
    case "tuple":
    case "list":
    case "set":
      return node.items;
    case "dict":
      return node.entries.flatMap(({ key, value }) => present(key, value));
    case "binary":
      return [node.left, node.right];
    case "conditional":
      return [node.test, node.yes, node.no];
    case "slice":
      return present(node.lower, node.upper, node.step);
    default:
      return [];
  }
}

/** The blocks directly inside a statement, in the order that they are written. */
export function blocksOf(node: Statement): Statement[][] {
  if (node.type === "if") return [...node.arms.map(({ body }) => body), node.otherwise];
  if (node.type === "match") return node.cases.map(({ body }) => body);
  if (node.type === "try") return [node.body, ...node.handlers.map(({ body }) => body), node.otherwise, node.final];
  return "body" in node ? [node.body, "otherwise" in node ? node.otherwise : []] : [];
}
