import { FileError } from "../../core/errors.js";
import { byteSize } from "../../core/words.js";
import { corrupt, truncated } from "../faults.js";
import { LIMITS, tooLarge } from "../limits.js";
import { type Format, LONGEST_HEADER, NEWEST_KNOWN, parseHeader } from "./format.js";
import type { Pages } from "./pages.js";

const DATA = 0x41544144;
const KNOWN_CODE = /^([A-Z]{2}|DNA1|GLOB|REND|TEST|USER)$/;
/** A later Blender may add kinds of block. */
const POSSIBLE_CODE = /^[A-Z][A-Z0-9]([A-Z0-9]{2})?$/;

/** A block that is not `DATA`, with the `DATA` blocks that follow it and belong to it. */
export interface Span {
  /** `OB`, `ME`, `DNA1`, … */
  code: string;
  /** Of the first block's head. */
  offset: number;
  /** Of the first block's contents. */
  length: number;
  /** How many `DATA` blocks follow. */
  blocks: number;
  /** Where the last of them ends. */
  end: number;
}

/** The chain of blocks leads to something that is not a block. */
export class BrokenChain extends FileError {
  constructor(
    /** Of the last head that made sense. */
    readonly previous: number,
    /** Where that head says the next one is. */
    readonly offset: number,
  ) {
    const { cause, message, help } = corrupt(`its blocks stop making sense after ${byteSize(previous)}`).fault;
    super(cause, message, help);
  }
}

/** Big-endian files put a two-letter code in the last two of its four bytes. */
export const codeAt = (bytes: Buffer, at: number): string =>
  bytes.toString("latin1", at, at + 4).replace(/^\0\0|\0\0$/, "");

/** Walks from the head of one block to the next, as far as the pages reach, and touches nothing between. */
export class Scan {
  readonly spans: Span[] = [];
  format?: Format;
  done = false;
  /** Where the next head is, which may be far past the pages so far. */
  next = 0;
  private previous = 0;
  private blocks = 0;
  /** Blocks of one kind come in a row. */
  private last = { word: 0, code: "" };
  /** From here up to `next` lies data that nothing will read. */
  private unwantedFrom = Number.POSITIVE_INFINITY;

  constructor(
    private readonly pages: Pages,
    /** Codes whose `DATA` blocks will be read. */
    private readonly wanted: ReadonlySet<string>,
  ) {}

  advance(): void {
    if (this.pages.size > LIMITS.unpackedBytes) throw tooLarge("unpackedBytes");
    if (!this.format && this.pages.size < LONGEST_HEADER) return;
    const format = this.format ?? this.readHeader();
    while (!this.done && this.next + format.headBytes <= this.pages.size) {
      this.skipData(format);
      if (this.next > LIMITS.unpackedBytes) throw this.impossibleLength();
      if (this.blocks > LIMITS.blocks) throw tooLarge("blocks");
    }
  }

  /** Whether the range, which ends where the pages do, can be thrown away. */
  isUnwanted(start: number): boolean {
    return this.unwantedFrom <= start && this.pages.size <= this.next;
  }

  /** Call it when no more pages will come. */
  finish(): Format {
    const format = this.format ?? this.readHeader();
    const { size } = this.pages;
    // Old versions wrote only part of the last head.
    if (this.done || (this.next + 4 <= size && this.textAt(this.next, 4) === "ENDB")) return format;
    const tail = Math.min(size, format.headBytes + 8);
    if (this.textAt(size - tail, tail).includes("ENDB")) throw this.broken();
    throw truncated(`it ends after ${byteSize(size)}, before its last block`);
  }

  private broken(): BrokenChain {
    return new BrokenChain(this.previous, this.next);
  }

  private impossibleLength(): FileError {
    // With the end in sight the length is plainly false. A stream might really go on that far.
    return this.next > 2 * LIMITS.unpackedBytes ? this.broken() : tooLarge("unpackedBytes");
  }

  private textAt(offset: number, length: number): string {
    const page = this.pages.cover(offset, length);
    return page.bytes.toString("latin1", offset - page.start, offset - page.start + length);
  }

  private readHeader(): Format {
    this.format = parseHeader(Buffer.from(this.textAt(0, Math.min(this.pages.size, LONGEST_HEADER)), "latin1"));
    this.next = this.format.headerBytes;
    return this.format;
  }

  /** Steps over a run of `DATA` blocks in one page, and over the block that ends the run. */
  private skipData(format: Format): void {
    const { headBytes, wide, littleEndian } = format;
    const { start, view, bytes } = this.pages.cover(this.next, headBytes);
    const last = bytes.length - headBytes;
    let at = this.next - start;
    let blocks = 0;
    let previous = 0;
    while (at <= last && view.getInt32(at, true) === DATA) {
      // A call for each block would double the time.
      const length = wide ? format.blockLength(view, at) : view.getInt32(at + 4, littleEndian);
      if (length < 0) throw new BrokenChain(start + at, start + at);
      previous = at;
      at += headBytes + length;
      blocks++;
    }
    if (blocks > 0) this.previous = start + previous;
    this.next = start + at;
    this.blocks += blocks;
    const owner = this.spans[this.spans.length - 1];
    if (owner) {
      owner.blocks += blocks;
      owner.end = this.next;
    }
    if (at <= last) this.open(this.codeOf(view.getInt32(at, true), bytes, at), format.blockLength(view, at), format);
  }

  private codeOf(word: number, bytes: Buffer, at: number): string {
    if (word !== this.last.word) this.last = { word, code: codeAt(bytes, at) };
    return this.last.code;
  }

  private open(code: string, length: number, { headBytes, version }: Format): void {
    const offset = this.next;
    this.unwantedFrom = Number.POSITIVE_INFINITY;
    if (code === "ENDB") {
      this.done = true;
      return;
    }
    if (length < 0 || !(version > NEWEST_KNOWN ? POSSIBLE_CODE : KNOWN_CODE).test(code)) throw this.broken();
    this.previous = offset;
    this.next += headBytes + length;
    if (!this.wanted.has(code)) this.unwantedFrom = this.next;
    if (this.spans.push({ code, offset, length, blocks: 0, end: this.next }) > LIMITS.dataBlocks) {
      throw tooLarge("dataBlocks");
    }
  }
}
