import type { Span } from "./ast.js";

/**
 * A keyword or operator is its own kind. The others are NAME, NUMBER, STRING, NEWLINE, INDENT, DEDENT and END,
 * FSTART, FTEXT and FEND for the pieces of an f-string, and FAULT where the text cannot be split any further.
 * One with no text of its own, such as NEWLINE, has the `end` of the token before it.
 */
export class Token implements Span {
  kind = "";
  text = "";
  /** A string's letters before the quote, in lower case. */
  prefix = "";
  start = 0;
  end = 0;
  /** The last token is its own. */
  next: Token = this;
}

/** Written out one by one, since V8 compares such strings by address. */
// biome-ignore format: a list of words
const KEYWORD_LIST = [
  "False", "None", "True", "and", "as", "assert", "async", "await", "break", "class", "continue", "def", "del", "elif",
  "else", "except", "finally", "for", "from", "global", "if", "import", "in", "is", "lambda", "nonlocal", "not", "or",
  "pass", "raise", "return", "try", "while", "with", "yield",
];

export const KEYWORDS: ReadonlyMap<string, string> = new Map(KEYWORD_LIST.map((word) => [word, word]));

export interface Word {
  kind: string;
  text: string;
}

export const WORD_SLOTS = 1 << 12;

/** What one module's tokenizer leaves to the next, so that no token may be kept once its module is parsed. */
export class TokenStore {
  readonly tokens: Token[] = [];
  /** By their hash, the latest of each. So a name is mostly stored once, and found with no new string. */
  readonly words = new Array<Word>(WORD_SLOTS).fill({ kind: "", text: "" });

  private codes = Buffer.alloc(0);

  /** The text's characters, which are quicker to read as bytes. All that are not ASCII are 128, and two zeros follow. */
  codesOf(text: string): Uint8Array {
    const { length } = text;
    if (this.codes.length < length + 2) this.codes = Buffer.allocUnsafeSlow(2 * length + 2);
    this.codes.write(Buffer.byteLength(text) === length ? text : text.replace(/[^\0-\x7f]/g, "\x80"), "latin1");
    return this.codes.fill(0, length, length + 2);
  }

  /** A token for the end of `tokens`. */
  grow(): Token {
    const token = new Token();
    this.tokens.push(token);
    return token;
  }

  /** A huge module leaves millions. */
  release(): void {
    this.tokens.length = 0;
    this.codes = Buffer.alloc(0);
  }

  learn(slot: number, text: string): Word {
    const word = { kind: KEYWORDS.get(text) ?? "NAME", text };
    this.words[slot] = word;
    return word;
  }
}
