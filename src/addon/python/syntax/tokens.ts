import {
  APOSTROPHE,
  BACKSLASH,
  CLOSER,
  CR,
  DIGIT,
  DOT,
  EQUALS,
  FORM_FEED,
  HASH,
  LETTER,
  LF,
  MARK,
  OPENER,
  QUOTE,
  ROLES,
  SINGLES,
  SPACE,
  TAB,
} from "./characters.js";
import { MAX_BRACKETS, MAX_INDENTS, type Novelty, SyntaxFault } from "./fault.js";
import { KEYWORDS, Token, type TokenStore, WORD_SLOTS, type Word } from "./token-store.js";

const ASCII_NAME = /\w+/y;
const NUMBER =
  /0x(?:_?[\da-f])+|0o(?:_?[0-7])+|0b(?:_?[01])+|(?:\d(?:_?\d)*(?:\.(?:\d(?:_?\d)*)?)?|\.\d(?:_?\d)*)(?:e[-+]?\d(?:_?\d)*)?j?/iy;
const PLAIN_NUMBER = /(?:0|[1-9]\d*)(?:\.\d+)?(?![\w.])/y;
const AFTER_NUMBER = /(?!and|else|for|i[fns]|or|not)\w+/y;
const OPERATOR = /\.\.\.|->|(?:\*\*|\/\/|<<|>>|[-+*/%@&|^<>=!:])=?|[~.,;]/y;
const SPACES = / */y;
/** A string on one line with no escape in it, as most are. */
const PLAIN_STRING = /"(?!"")[^"\\\r\n]*"|'(?!'')[^'\\\r\n]*'/y;
const STRING_TEXT = /[^"'\\\r\n]+/y;
const COMMENT = /[^\r\n]*/y;
const PREFIX = /^(?:[rubf]|r[bf]|[bf]r)$/i;
const CLOSERS: Record<string, string> = { "(": ")", "[": "]", "{": "}" };

/** Splits source into tokens as Python does, indentation included. */
export class Tokenizer {
  readonly first: Token;
  readonly novelties: Novelty[] = [];
  fault: SyntaxFault | undefined;
  readonly brackets: Token[] = [];
  private readonly codes: Uint8Array;
  private at = 0;
  private last = new Token();
  private count = 0;
  /** Each level's width with tabs as 8 columns and as 1. Python refuses a file where the two disagree. */
  private readonly indents: [number, number][] = [[0, 0]];

  constructor(
    private readonly text: string,
    private readonly store: TokenStore,
  ) {
    this.codes = store.codesOf(text);
    const before = this.last;
    try {
      this.indentation();
      while (this.at < text.length) {
        this.commonTokens();
        if (this.at < text.length) this.next();
      }
      this.finish();
    } catch (error) {
      if (!(error instanceof SyntaxFault)) throw error;
      this.fault = error;
      this.push("FAULT", this.at, this.at);
    }
    this.last.next = this.last;
    this.first = before.next;
  }

  private push(kind: string, start: number, end: number, text = kind, prefix = ""): Token {
    const { last, store } = this;
    const token = this.count < store.tokens.length ? (store.tokens[this.count] as Token) : store.grow();
    this.count++;
    token.kind = kind;
    token.text = text;
    token.prefix = prefix;
    token.start = start;
    token.end = end > start ? end : last.end;
    this.last = last.next = token;
    this.at = end;
    return token;
  }

  private fail(start: number, length: number, problem: string, help: string): never {
    throw new SyntaxFault({ start, end: start + length }, problem, help);
  }

  private match(pattern: RegExp, from = this.at): string {
    pattern.lastIndex = from;
    return pattern.test(this.text) ? this.text.slice(from, pattern.lastIndex) : "";
  }

  private afterLineEnd(at: number): number {
    return at + (this.text.startsWith("\r\n", at) ? 2 : 1);
  }

  private finish(): void {
    const open = this.brackets.at(-1);
    if (open)
      this.fail(open.start, 1, `this "${open.kind}" is never closed`, `Add the missing "${CLOSERS[open.kind]}".`);
    const { last } = this;
    const end = Math.max(last.start, last.end);
    if (this.count > 0 && last.kind !== "NEWLINE") this.push("NEWLINE", end, end);
    for (let level = 1; level < this.indents.length; level++) this.push("DEDENT", end, end);
    this.push("END", end, end);
  }

  /** Skips blank lines, and compares the next line's indentation with the open blocks. */
  private indentation(): void {
    const { text, codes } = this;
    let line = this.at;
    while (codes[line] === LF || codes[line] === CR) line++;
    let first = line;
    while (codes[first] === SPACE) first++;
    // Most lines have only spaces before a word.
    if (ROLES[codes[first] as number] === LETTER) {
      this.at = first;
      this.indentTo(first - line, first - line);
      return;
    }
    let wide = 0;
    let narrow = 0;
    for (; ; this.at++) {
      if (this.at >= text.length) return;
      const code = text.charCodeAt(this.at);
      if (code === SPACE) {
        SPACES.lastIndex = this.at;
        SPACES.test(text);
        const length = SPACES.lastIndex - this.at;
        wide += length;
        narrow += length;
        this.at += length - 1;
      } else if (code === TAB) {
        wide = (wide | 7) + 1;
        narrow++;
      } else if (code === HASH) this.at += this.match(COMMENT).length - 1;
      else if (code === LF || code === CR || code === FORM_FEED) wide = narrow = 0;
      else if (code !== BACKSLASH || this.match(/\\(?=(?:\r\n?|\n)[ \t]*[\r\n#])/y) === "") break;
    }
    this.indentTo(wide, narrow);
  }

  private indentTo(wide: number, narrow: number): void {
    const { at, indents } = this;
    let top = indents[indents.length - 1] as [number, number];
    const deeper = wide > top[0];
    while (wide < top[0]) {
      indents.pop();
      top = indents[indents.length - 1] as [number, number];
      if (wide > top[0])
        this.fail(
          at,
          1,
          "this line's indentation matches no block above it",
          "Line it up with the block that it belongs to.",
        );
      this.push("DEDENT", at, at);
    }
    if (deeper ? narrow <= top[1] : narrow !== top[1]) {
      this.fail(at, 1, "tabs and spaces are mixed in the indentation", "Indent the whole file with spaces.");
    }
    if (!deeper) return;
    if (indents.push([wide, narrow]) > MAX_INDENTS)
      this.fail(at, 1, `blocks are nested ${MAX_INDENTS} deep`, "Move inner blocks into functions.");
    this.push("INDENT", at, at);
  }

  /** Takes a run of the tokens that most code is made of, with no call for each. `next` knows them too. */
  private commonTokens(): void {
    const { text, codes, store, brackets } = this;
    const { tokens, words } = store;
    let { at: start, last, count } = this;
    for (;;) {
      let code = codes[start] as number;
      while (code === SPACE) code = codes[++start] as number;
      const role = ROLES[code];
      let end = start + 1;
      let after = codes[end] as number;
      let kind = SINGLES[code] as string;
      let written = kind;
      if (role === LETTER) {
        let slot = code;
        for (; (ROLES[after] as number) >= LETTER; after = codes[++end] as number)
          slot = (slot * 31 + after) & (WORD_SLOTS - 1);
        if (after > 127 || after === QUOTE || after === APOSTROPHE) break;
        let word = words[slot] as Word;
        if (word.text.length !== end - start || !text.startsWith(word.text, start))
          word = store.learn(slot, text.slice(start, end));
        kind = word.kind;
        written = word.text;
      } else if (role === MARK) {
        if (code === DOT ? ROLES[after] !== LETTER : after === EQUALS) break;
      } else if (role === OPENER) {
        if (brackets.length >= MAX_BRACKETS) break;
      } else if (role === CLOSER) {
        if (brackets.length === 0 || CLOSERS[(brackets[brackets.length - 1] as Token).kind] !== kind) break;
        brackets.pop();
      } else if (code === QUOTE || code === APOSTROPHE) {
        PLAIN_STRING.lastIndex = start;
        if (!PLAIN_STRING.test(text)) break;
        end = PLAIN_STRING.lastIndex;
        kind = "STRING";
        written = text.slice(start + 1, end - 1);
      } else break;
      const token = count < tokens.length ? (tokens[count] as Token) : store.grow();
      count++;
      token.kind = kind;
      token.text = written;
      token.prefix = "";
      token.start = start;
      token.end = end;
      last = last.next = token;
      if (role === OPENER) brackets.push(last);
      start = end;
    }
    this.last = last;
    this.count = count;
    this.at = start;
  }

  private next(): void {
    const { text, codes, at } = this;
    const code = codes[at] as number;
    if (code === LF || code === CR) {
      if (this.brackets.length > 0) this.at++;
      else {
        this.push("NEWLINE", at, at);
        this.indentation();
      }
    } else if (code === SPACE || code === TAB || code === FORM_FEED) this.at++;
    else if (ROLES[code] === LETTER || code > 127) this.name();
    else if (code === QUOTE || code === APOSTROPHE) this.string(at, "");
    else if (code === HASH) this.at += this.match(COMMENT).length;
    else if (ROLES[code === DOT ? (codes[at + 1] as number) : code] === DIGIT) this.number();
    else if (code === BACKSLASH) {
      this.at = this.afterLineEnd(at + 1);
      if (!/[\r\n]/.test(text.charAt(at + 1)) || this.at >= text.length) {
        this.fail(
          at,
          1,
          'a "\\" that continues a line must be its last character, with a line after it',
          "Remove what follows it, spaces too.",
        );
      }
    } else this.operator(text.charAt(at));
  }

  private name(): void {
    const start = this.at;
    let written = this.match(ASCII_NAME);
    let name = written;
    if (this.text.charCodeAt(start + written.length) > 127) {
      written = this.match(/[_\p{XID_Start}]\p{XID_Continue}*/uy) || this.strayCharacter();
      name = written.normalize("NFKC");
    }
    const end = start + written.length;
    const after = this.text.charCodeAt(end);
    if ((after === QUOTE || after === APOSTROPHE) && PREFIX.test(written)) this.string(start, written.toLowerCase());
    else this.push(KEYWORDS.get(written) ?? "NAME", start, end, name);
  }

  private strayCharacter(): never {
    const code = this.text.codePointAt(this.at) ?? 0;
    const character = String.fromCodePoint(code);
    const shown = /[\p{C}\p{Z}]/u.test(character) ? "an invisible character" : `the character "${character}"`;
    const number = code.toString(16).toUpperCase().padStart(4, "0");
    this.fail(
      this.at,
      character.length,
      `${shown} (U+${number}) is outside any string or comment`,
      "Delete it, or type the plain ASCII character in its place.",
    );
  }

  private number(): void {
    const { at } = this;
    const plain = this.match(PLAIN_NUMBER);
    if (plain) return void this.push("NUMBER", at, at + plain.length, plain);
    const written = this.match(NUMBER);
    const rest = this.match(AFTER_NUMBER, at + written.length);
    if (rest)
      this.fail(
        at,
        written.length + rest.length,
        `"${(written + rest).slice(0, 40)}" is not a number`,
        "A name cannot start with a digit, and Python 3 has no L suffix.",
      );
    if (/^0[0_]*[1-9][\d_]*$/.test(written))
      this.fail(at, written.length, "an integer starts with 0", 'Remove the zero, or write "0o" for an octal number.');
    this.push("NUMBER", at, at + written.length, written);
  }

  private operator(character: string): void {
    const { at, brackets } = this;
    if (character === "(" || character === "[" || character === "{") {
      if (brackets.push(this.push(character, at, at + 1)) > MAX_BRACKETS)
        this.fail(at, 1, `brackets are nested more than ${MAX_BRACKETS} deep`, "Build the value in several steps.");
    } else if (character === ")" || character === "]" || character === "}") {
      const open = brackets.pop();
      if (!open) this.fail(at, 1, `this "${character}" closes nothing`, "Remove it, or add the opening bracket.");
      if (CLOSERS[open.kind] !== character)
        this.fail(
          at,
          1,
          `this "${character}" meets an open "${open.kind}"`,
          `Close it with "${CLOSERS[open.kind]}" first.`,
        );
      this.push(character, at, at + 1);
    } else {
      const written = this.match(OPERATOR) || this.strayCharacter();
      this.push(written, at, at + written.length);
    }
  }

  private string(start: number, prefix: string): void {
    const { text } = this;
    const opening = start + prefix.length;
    const single = text.charAt(opening);
    const quote = text.startsWith(single.repeat(3), opening) ? single.repeat(3) : single;
    const from = opening + quote.length;
    if (prefix.includes("f")) {
      const token = this.push("FSTART", start, from, quote, prefix);
      this.template(token, false);
      this.push("FEND", this.at, this.at + quote.length);
      return;
    }
    const closer = text.charCodeAt(opening);
    for (let at = from; ; at++) {
      STRING_TEXT.lastIndex = at;
      if (STRING_TEXT.test(text)) at = STRING_TEXT.lastIndex;
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) at = this.afterLineEnd(at + 1) - 1;
      else if (code === closer && text.startsWith(quote, at)) {
        this.push("STRING", start, at + quote.length, text.slice(from, at), prefix);
        return;
      } else if (at >= text.length || (quote.length === 1 && (code === LF || code === CR))) this.unclosed(start, quote);
    }
  }

  private unclosed(start: number, quote: string): never {
    this.fail(
      start,
      1,
      "this string is never closed",
      `End it with ${quote}. A backslash just before that quote must be doubled.`,
    );
  }

  /** Reads an f-string's text and fields up to its closing quote, or a field's format up to its `}`. */
  private template(opening: Token, format: boolean): void {
    const { text } = this;
    const { text: quote, prefix } = opening;
    let from = this.at;
    for (let at = from; ; at++) {
      const character = text.charAt(at);
      if (character === "\\") {
        const named = prefix.includes("r") ? "" : this.match(/N\{[\w -]+\}/y, at + 1);
        if (named) at += named.length;
        else if (!/[{}]/.test(text.charAt(at + 1))) at = this.afterLineEnd(at + 1) - 1;
      } else if (character === "{" || character === "}" || text.startsWith(quote, at)) {
        const doubled = !format && character !== quote[0] && text.charAt(at + 1) === character;
        if (at > from || doubled) this.push("FTEXT", from, at, text.slice(from, doubled ? at + 1 : at), prefix);
        this.at = doubled ? at + 2 : at;
        if (!doubled && character === "{") this.field(opening);
        else if (!doubled && format === (character === "}")) return;
        else if (!doubled)
          this.fail(
            at,
            1,
            `an f-string has a single "${format ? "{" : "}"}"`,
            "Double the brace to show it, or complete the field.",
          );
        from = this.at;
        at = from - 1;
      } else if (character === "" || (quote.length === 1 && !format && /[\r\n]/.test(character)))
        this.unclosed(opening.start, quote);
    }
  }

  private field(opening: Token): void {
    const { text, brackets } = this;
    const start = this.at;
    this.operator("{");
    const depth = brackets.length;
    while (brackets.length > depth || !/[:}]/.test(text.charAt(this.at))) {
      if (this.at >= text.length || brackets.length < depth)
        this.fail(start, 1, 'this "{" in an f-string is never closed', 'Add "}", or write "{{" to show a brace.');
      this.next();
    }
    const written = text.slice(start, this.at);
    if (
      written.includes(opening.text) ||
      written.includes("\\") ||
      (opening.text.length === 1 && /[\r\n]/.test(written))
    ) {
      this.novelties.push({
        start,
        end: this.at,
        feature: "an f-string field that holds the string's own quote, a backslash or a line break",
        minor: 12,
      });
    }
    if (text.charAt(this.at) === ":") {
      this.push(":", this.at, this.at + 1);
      this.template(opening, true);
    }
    this.operator("}");
  }
}
