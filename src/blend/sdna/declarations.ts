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
 * is kept as numbers.
 */
export class Declarations {
  /** Of each bare name. */
  readonly hashes: Int32Array;
  /** All dimensions multiplied. */
  readonly counts: Int32Array;
  readonly pointers: Uint8Array;
  /** Where the table ends. */
  readonly end: number;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;

  constructor(
    private readonly bytes: Buffer,
    start: number,
    count: number,
  ) {
    this.hashes = new Int32Array(count);
    this.counts = new Int32Array(count);
    this.pointers = new Uint8Array(count);
    this.starts = new Int32Array(count);
    this.ends = new Int32Array(count);
    let at = start;
    for (let index = 0; index < count; index++) at = this.read(index, at);
    this.end = at;
  }

  static hash(name: string): number {
    let hash = 0;
    for (let i = 0; i < name.length; i++) hash = (hash * 31 + name.charCodeAt(i)) & 0xffffff;
    return hash;
  }

  nameOf(index: number): string {
    return this.bytes.toString("latin1", this.starts[index], this.ends[index]);
  }

  /** Returns where the next one starts. */
  private read(index: number, start: number): number {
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
    this.counts[index] = count;
    if (at >= bytes.length || at - start > LONGEST) throw invalid();
    return at + 1;
  }
}
