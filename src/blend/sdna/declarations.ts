import type { FileError } from "../../core/errors.js";
import { corrupt } from "../faults.js";

export const invalid = (): FileError => corrupt("its description of its own structures is not valid");

const [OPEN, CLOSE, STAR, ZERO, NINE, BRACKET] = [40, 41, 42, 48, 57, 91];
/** No struct is larger, so a field with more elements is as wrong as one with this many. */
const MOST_ELEMENTS = 0x10000;
/** Blender's own are under 100 bytes. */
const LONGEST = 256;

const isInName = (byte: number): boolean => byte > 0 && byte !== BRACKET && byte !== CLOSE;

/**
 * The SDNA's table of `*next`, `name[64]`, `mat[4][4]` and `(*callback)()`. It has thousands and few are wanted, so it
 * is kept as numbers, and each is worked out when a struct needs it.
 */
export class Declarations {
  /** Of each bare name. */
  readonly hashes: Int32Array;
  /** All dimensions multiplied, plus one. 0 until it is worked out. */
  private readonly counts: Int32Array;
  readonly pointers: Uint8Array;
  /** Where the table ends. */
  readonly end: number;
  private readonly starts: Int32Array;

  constructor(
    private readonly bytes: Buffer,
    start: number,
    count: number,
  ) {
    this.hashes = new Int32Array(count);
    this.counts = new Int32Array(count);
    this.pointers = new Uint8Array(count);
    this.starts = new Int32Array(count);
    this.end = findStarts(bytes, start, this.starts);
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
    const start = this.starts[index] as number;
    let end = start;
    while (isInName(this.bytes[end] as number)) end++;
    return this.bytes.toString("latin1", start, end);
  }

  isNamed(index: number, name: string): boolean {
    const start = this.starts[index] as number;
    for (let i = 0; i < name.length; i++) if (this.bytes[start + i] !== name.charCodeAt(i)) return false;
    return !isInName(this.bytes[start + name.length] as number);
  }

  private read(index: number, start: number): void {
    const { bytes } = this;
    let at = start;
    let byte = bytes[at] as number;
    while (byte === OPEN || byte === STAR) byte = bytes[++at] as number;
    this.pointers[index] = at > start ? 1 : 0;
    this.starts[index] = at;
    let hash = 0;
    for (; isInName(byte); byte = bytes[++at] as number) hash = (hash * 31 + byte) & 0xffffff;
    this.hashes[index] = hash;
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
  private readonly names = new Map<number, string>();

  constructor(
    private readonly bytes: Buffer,
    private readonly start: number,
    readonly length: number,
  ) {
    this.starts = new Int32Array(length);
    this.end = findStarts(bytes, start, this.starts);
  }

  at(index: number): string {
    let name = this.names.get(index);
    if (name === undefined) {
      name = this.bytes.toString("latin1", this.starts[index], (this.starts[index + 1] ?? this.end) - 1);
      this.names.set(index, name);
    }
    return name;
  }

  indexOf(name: string): number {
    if (this.length > 0 && this.at(0) === name) return 0;
    const at = this.bytes.indexOf(`\0${name}\0`, this.start, "latin1");
    return at < 0 ? -1 : this.starts.indexOf(at + 1);
  }
}

/** Returns where the last one ends. */
function findStarts(bytes: Buffer, start: number, starts: Int32Array): number {
  const { length } = bytes;
  let at = start;
  for (let index = 0, count = starts.length; index < count; index++) {
    const from = at;
    while (at < length && bytes[at] !== 0) at++;
    if (at >= length || at - from > LONGEST) throw invalid();
    starts[index] = from;
    at++;
  }
  return at;
}
