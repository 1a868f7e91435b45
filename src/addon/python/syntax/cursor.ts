import type { Name, Span } from "./ast.js";
import { MAX_EXPRESSION_DEPTH, type Novelty, SyntaxFault } from "./fault.js";
import { KEYWORDS, type Token, type TokenStore } from "./token-store.js";
import { Tokenizer } from "./tokens.js";

/** What the code being parsed is inside of. */
export interface Context {
  kind: "module" | "class" | "function";
  async: boolean;
  loops: number;
  generator: boolean;
}

export const contextOf = (kind: Context["kind"], async = false): Context => ({
  kind,
  async,
  loops: 0,
  generator: false,
});

const SHOWN: Record<string, string> = {
  NEWLINE: "the end of the line",
  END: "the end of the file",
  DEDENT: "the end of the block",
  STRING: "a string",
  FSTART: "a string",
};

/** The parser's place among the tokens. */
export class Cursor {
  token: Token;
  /** Where the last token that was taken ends. */
  end = 0;
  depth = 0;
  context = contextOf("module");
  /** Each `await` outside an async function. Only a generator expression may hold one. */
  awaits: Token[] = [];
  readonly typeNames: string[] = [];
  readonly source: Tokenizer;
  readonly novelties: Novelty[];

  constructor(text: string, store: TokenStore) {
    this.source = new Tokenizer(text, store);
    this.novelties = this.source.novelties;
    this.token = this.source.first;
  }

  is(kind: string): boolean {
    return this.token.kind === kind;
  }

  /** Whether the token is a soft keyword such as `match`. */
  isWord(word: string): boolean {
    return this.token.kind === "NAME" && this.token.text === word;
  }

  take(): Token {
    const { token } = this;
    this.end = token.end;
    this.token = token.next;
    return token;
  }

  accept(kind: string): boolean {
    if (this.token.kind !== kind) return false;
    this.take();
    return true;
  }

  expect(kind: string, help?: string): Token {
    return this.token.kind === kind ? this.take() : this.unexpected(SHOWN[kind] ?? `"${kind}"`, help);
  }

  /** A token that is a name. */
  word(): Token {
    if (this.token.kind === "NAME") return this.take();
    const { text } = this.token;
    this.unexpected("a name", KEYWORDS.has(text) ? `"${text}" is a keyword: choose another name.` : undefined);
  }

  name(): Name {
    const { text, start, end } = this.word();
    return { type: "name", id: text, start, end, use: undefined };
  }

  /** Reads `item, item, …` with an optional last comma, and then `closer`. */
  list(closer: string, item: () => void): void {
    if (this.accept(closer)) return;
    do item();
    while (this.goesOn(closer));
  }

  /** After an item of a list: takes the comma, the closer or both, and says whether another item follows. */
  goesOn(closer: string): boolean {
    const { kind } = this.token;
    if (kind !== "," && kind !== closer)
      this.unexpected(`"," or "${closer}"`, "Look for a missing comma or bracket just before this.");
    this.take();
    return kind === "," && !this.accept(closer);
  }

  /** Counts one more level of an expression. The caller restores `depth`. */
  deepen(): void {
    if (++this.depth <= MAX_EXPRESSION_DEPTH) return;
    throw new SyntaxFault(
      this.token,
      `an expression is more than ${MAX_EXPRESSION_DEPTH} levels deep`,
      "Build the value in several statements.",
      "limit",
    );
  }

  note({ start, end }: Span, feature: string, minor: number): void {
    this.novelties.push({ start, end, feature, minor });
  }

  fail(span: Span, problem: string, help: string): never {
    throw new SyntaxFault(span, problem, help);
  }

  unexpected(wanted: string, help = "Correct the statement, or the one before it."): never {
    const { token } = this;
    const { fault, brackets } = this.source;
    // A bracket that was left open explains whatever follows it.
    const open = brackets.at(-1);
    if (fault && (token.kind === "FAULT" || (open?.start === fault.span.start && open.start < token.start)))
      throw fault;
    if (token.kind === "INDENT")
      this.fail(
        token,
        "this line is indented more than the one before it",
        "Line it up with the block that it belongs to.",
      );
    const found = SHOWN[token.kind] ?? `"${token.text.slice(0, 40)}"`;
    this.fail(token, `expected ${wanted}, but found ${found}`, token.kind === "=" ? 'To compare, write "==".' : help);
  }

  /** Tries one reading of the tokens, and goes back if it does not fit. */
  attempt<T>(read: () => T | undefined): T | undefined {
    const { token, depth, context } = this;
    try {
      const result = read();
      if (result !== undefined) return result;
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
    }
    Object.assign(this, { token, depth, context });
    return undefined;
  }
}
