import { isUtf8 } from "node:buffer";

/**
 * A C string. Blender compares names byte by byte, so a byte that is not UTF-8, as in a name from a legacy code page,
 * becomes `%E9`: names that differ for Blender still differ, and those that are equal still are.
 */
export function textAt(bytes: Buffer, start: number, room: number): string {
  let end = start;
  let bits = 0;
  let hash = 0;
  for (const limit = start + room; end < limit; end++) {
    const byte = bytes[end] as number;
    if (byte === 0) break;
    bits |= byte;
    hash = (hash * 31 + byte) & (RECENT - 1);
  }
  if (end === start) return "";
  if (bits < 0x80) return asciiAt(bytes, start, end, hash);
  const text = bytes.subarray(start, end);
  return isUtf8(text) ? text.toString() : escapeInvalid(text);
}

let lastPath = "";

/** The same for a string that has a block to itself, as a data path does. These are long, and need no search for their end. */
export function textInBlock(bytes: Buffer, start: number, length: number): string {
  let end = start + length;
  if (length < SHORT) return textAt(bytes, start, length);
  // Old versions pad it to whole words.
  for (let padding = 0; padding < 4 && bytes[end - 1] === 0; padding++) end--;
  // The curves of one property come in a row. As one string, their path is hashed once and compared by address.
  if (isAt(lastPath, bytes, start, end)) return lastPath;
  const text = bytes.toString(undefined, start, end);
  if (text.includes("\0") || text.includes("\ufffd")) return textAt(bytes, start, length);
  if (text.length === end - start) lastPath = text;
  return text;
}

const SHORT = 24;

/** The same few names come again and again, and finding one is much quicker than making it. */
const RECENT = 1 << 13;
const LONGEST_KEPT = 128;
const recent = new Array<string>(RECENT).fill("");

/** Whether the bytes spell an ASCII text. Names that differ mostly do so near their end. */
function isAt(text: string, bytes: Buffer, start: number, end: number): boolean {
  if (text.length !== end - start) return false;
  for (let at = end - 1; at >= start; at--) if (text.charCodeAt(at - start) !== bytes[at]) return false;
  return true;
}

function asciiAt(bytes: Buffer, start: number, end: number, hash: number): string {
  const known = recent[hash] as string;
  if (isAt(known, bytes, start, end)) return known;
  const text = bytes.toString("latin1", start, end);
  if (text.length <= LONGEST_KEPT) recent[hash] = text;
  return text;
}

const TAIL = "[\\x80-\\xbf]";
const CHARACTER_OR_BYTE = new RegExp(
  `([\\xc2-\\xdf]${TAIL}|\\xe0[\\xa0-\\xbf]${TAIL}|\\xed[\\x80-\\x9f]${TAIL}|[\\xe1-\\xec\\xee\\xef]${TAIL}{2}|` +
    `\\xf0[\\x90-\\xbf]${TAIL}{2}|[\\xf1-\\xf3]${TAIL}{3}|\\xf4[\\x80-\\x8f]${TAIL}{2})|[\\x80-\\xff]`,
  "g",
);

function escapeInvalid(bytes: Buffer): string {
  const valid = bytes
    .toString("latin1")
    .replace(CHARACTER_OR_BYTE, (byte, character) => character ?? `%${byte.charCodeAt(0).toString(16).toUpperCase()}`);
  return Buffer.from(valid, "latin1").toString();
}
