import type { FileError } from "../../core/errors.js";
import { corrupt } from "../faults.js";

export const invalid = (): FileError => corrupt("its description of its own structures is not valid");

const [OPEN, CLOSE, STAR, ZERO, NINE, BRACKET] = [40, 41, 42, 48, 57, 91];
/** No struct is larger, so a field with more elements is as wrong as one with this many. */
const MOST_ELEMENTS = 0x10000;
/** Blender's own are under 100 bytes. */
const LONGEST = 256;

/**
 * The SDNA's table of `*next`, `name[64]`, `mat[4][4]` and `(*callback)()`. It has thousands and few are wanted, so it
 * is kept as numbers, and each is worked out when a struct needs it.
 */
export class Declarations {
  /** Of each bare name. */
  readonly hashes: Int32Array;
  /** All dimensions multiplied, plus one. 0 until it is worked out. */
  private readonly counts: Int32Array;
  readonly pointers: Int32Array;
  /** Where the table ends. */
  readonly end: number;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;

  /** `text` is `bytes`, a character for each. */
  constructor(
    private readonly bytes: Buffer,
    private readonly text: string,
    start: number,
    count: number,
  ) {
    const numbers = new Int32Array(5 * count);
    const part = (index: number): Int32Array => numbers.subarray(index * count, (index + 1) * count);
    this.hashes = part(0);
    this.counts = part(1);
    this.pointers = part(2);
    this.starts = part(3);
    this.ends = part(4);
    this.end = findStarts(text, start, this.starts);
  }

  /** How many elements it has, or -1 if there is no such declaration. Call it before asking anything else of one. */
  countOf(index: number): number {
    if (this.counts[index] === 0) this.read(index, this.starts[index] as number);
    return (this.counts[index] ?? 0) - 1;
  }

  static hash(name: string): number {
    let hash = 0;
    for (let i = 0; i < name.length; i++) hash = (hash * 31 + name.charCodeAt(i)) & 0xffffff;
    return hash;
  }

  nameOf(index: number): string {
    return this.text.slice(this.starts[index], this.ends[index]);
  }

  private read(index: number, start: number): void {
    const { bytes } = this;
    let at = start;
    let byte = bytes[at] as number;
    while (byte === OPEN || byte === STAR) byte = bytes[++at] as number;
    this.pointers[index] = at > start ? 1 : 0;
    this.starts[index] = at;
    let hash = 0;
    for (; byte > 0 && byte !== BRACKET && byte !== CLOSE; byte = bytes[++at] as number)
      hash = (hash * 31 + byte) & 0xffffff;
    this.hashes[index] = hash;
    this.ends[index] = at;
    let count = 1;
    for (let size = -1; byte > 0; ) {
      byte = bytes[++at] as number;
      if (byte >= ZERO && byte <= NINE) size = Math.min(MOST_ELEMENTS, Math.max(0, size) * 10 + byte - ZERO);
      else if (size >= 0) {
        count = Math.min(MOST_ELEMENTS, count * size);
        size = -1;
      }
    }
    this.counts[index] = count + 1;
  }
}

/** The SDNA's table of the names of types. */
export class TypeNames {
  readonly end: number;
  private readonly starts: Int32Array;
  private readonly names: (string | undefined)[];

  constructor(
    private readonly text: string,
    private readonly start: number,
    readonly length: number,
  ) {
    this.starts = new Int32Array(length);
    this.names = new Array(length);
    this.end = findStarts(text, start, this.starts);
  }

  at(index: number): string {
    const start = this.starts[index] as number;
    this.names[index] ??= this.text.slice(start, this.text.indexOf("\0", start));
    return this.names[index];
  }

  indexOf(name: string): number {
    const { text, end } = this;
    const whole = `${name}\0`;
    for (let at = text.indexOf(whole, this.start); at >= 0 && at < end; at = text.indexOf(whole, at + 1))
      if (at === this.start || text.charCodeAt(at - 1) === 0) return this.starts.indexOf(at);
    return -1;
  }
}

/** Returns where the last one ends. */
function findStarts(text: string, start: number, starts: Int32Array): number {
  let at = start;
  for (let index = 0, count = starts.length; index < count; index++) {
    const end = text.indexOf("\0", at);
    if (end < 0 || end - at > LONGEST) throw invalid();
    starts[index] = at;
    at = end + 1;
  }
  return at;
}
