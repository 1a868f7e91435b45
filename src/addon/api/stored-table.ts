// The generated tables are large and a run asks about little of them, so they are searched as bytes and never parsed.
// That relies on how they are written: JSON with an indent of one space, and no escape in any string.
import { readFileSync } from "node:fs";
import { type AssetName, assetPath } from "../../core/assets.js";
import { lazy, memoise } from "../../core/memo.js";

const QUOTE = 34;

/** One value at the top of a table: a list of strings, or an object of them. */
export class Section {
  /** Where each string opens and closes. */
  readonly #quotes = lazy(() => {
    const quotes: number[] = [];
    for (let at = this.bytes.indexOf(QUOTE); at >= 0; at = this.bytes.indexOf(QUOTE, at + 1)) quotes.push(at);
    return quotes;
  });

  constructor(private readonly bytes: Buffer) {}

  /** Of a list. */
  get length(): number {
    return this.#quotes().length / 2;
  }

  /** Of a list. */
  at(index: number): string | undefined {
    const quotes = this.#quotes();
    const opening = quotes[2 * index];
    return opening === undefined ? undefined : this.bytes.toString("utf8", opening + 1, quotes[2 * index + 1]);
  }

  /** Of an object. */
  get(key: string): string | undefined {
    const start = after(this.bytes, "  ", key);
    return start < 0 ? undefined : this.bytes.toString("utf8", start + 1, this.bytes.indexOf(QUOTE, start + 1));
  }
}

/** Where a key's value starts, or -1. */
function after(bytes: Buffer, indent: string, key: string): number {
  const head = `\n${indent}"${key}": `;
  const at = key.includes('"') ? -1 : bytes.indexOf(head);
  return at < 0 ? -1 : at + Buffer.byteLength(head);
}

/** A key that the table lacks gives an empty section. */
export function storedTable(asset: AssetName): (key: string) => Section {
  const read = lazy(() => readFileSync(assetPath(asset)));
  return memoise((key) => {
    const bytes = read();
    const start = after(bytes, " ", key);
    const end = start < 0 ? start : bytes.indexOf('\n "', start);
    return new Section(start < 0 ? Buffer.alloc(0) : bytes.subarray(start, end < 0 ? undefined : end));
  });
}
