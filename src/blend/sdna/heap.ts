import type { Page } from "../container/pages.js";
import type { Span } from "../container/scan.js";
import { corrupt } from "../faults.js";
import { type Budget, LIMITS } from "../limits.js";
import { Addresses } from "./addresses.js";
import type { BlendFile } from "./file.js";
import { ints } from "./ints.js";
import type { Layout } from "./layout.js";
import { textInBlock } from "./text.js";

/** The SDNA gives a struct's size in 16 bits. */
export const LARGEST_STRUCT = 0xffff;

/** The `DATA` blocks of one data-block. Their addresses mean nothing outside it. */
export class Heap {
  /** Where `load` left the block. A rig has a million, so no object is made for one. */
  page: Page;
  at = 0;
  private addresses: Addresses | undefined = undefined;
  /** Where each block's contents start in the unpacked file, and where those of one more would. */
  private starts: Int32Array | Float64Array = NO_STARTS;
  private listed: Uint8Array | undefined = undefined;
  private allowance: number;
  private readonly headBytes: number;
  private readonly hasLongPointers: boolean;

  constructor(
    readonly file: BlendFile,
    private readonly span: Span,
    page: Page,
  ) {
    this.page = page;
    this.allowance = 4 * (span.end - span.offset);
    this.headBytes = file.format.headBytes;
    this.hasLongPointers = file.format.pointerBytes === 8;
  }

  /** The number of the block that the pointer at `at` leads to, or -1. */
  find(view: DataView, at: number): number {
    const first = view.getInt32(at, true);
    const second = this.hasLongPointers ? view.getInt32(at + 4, true) : 0;
    if (first === 0 && second === 0) return -1;
    return (this.addresses ?? this.index()).find(first, second);
  }

  start(block: number): number {
    return this.starts[block] as number;
  }

  length(block: number): number {
    return (this.starts[block + 1] as number) - (this.starts[block] as number) - this.headBytes;
  }

  /** Sets `page` and `at` to the first `length` bytes of a block. */
  private load(block: number, length: number): void {
    const start = this.starts[block] as number;
    const head = start - this.headBytes;
    if (head < this.page.start || start + length > this.page.end)
      this.page = this.file.pages.cover(head, this.headBytes + length);
    this.at = start - this.page.start;
  }

  /** Loads a block that holds a struct, and says which. */
  loadStruct(block: number): Layout {
    const { starts, page, headBytes } = this;
    const start = starts[block] as number;
    const end = (starts[block + 1] as number) - headBytes;
    if (start - headBytes >= page.start && end <= page.end) this.at = start - page.start;
    else this.load(block, Math.min(end - start, LARGEST_STRUCT));
    return this.file.layoutAt(this.page, this.at, end - start);
  }

  /** Loads up to `wanted` bytes behind the pointer at `at`. Returns how many there are, or -1 for no block. */
  loadData(view: DataView, at: number, budget: Budget, wanted: number): number {
    const block = this.find(view, at);
    if (block < 0) return -1;
    const length = Math.min(this.length(block), wanted);
    this.charge(length);
    budget.spend(length);
    this.load(block, length);
    return length;
  }

  /** The string behind the pointer at `at`. */
  text(view: DataView, at: number): string {
    const length = this.loadData(view, at, this.file.textBytes, LIMITS.textBytes + 1);
    return length > 0 ? textInBlock(this.page.bytes, this.at, length) : "";
  }

  /** A block is a member of one list, once. */
  enlist(block: number): void {
    this.listed ??= new Uint8Array(this.span.blocks);
    if (this.listed[block]) throw corrupt("one of its lists leads back into itself");
    this.listed[block] = 1;
  }

  /** Many pointers to one array would make a small file take for ever, so reading is paid for by the byte. */
  charge(bytes: number): void {
    this.allowance -= bytes;
    if (this.allowance < 0) throw corrupt("many of its pointers lead to the same data");
  }

  private index(): Addresses {
    const { span, headBytes } = this;
    const { blocks } = span;
    const addresses = new Addresses(blocks);
    // Whole numbers are much quicker until the code is optimised.
    this.starts = span.end + headBytes < 2 ** 31 ? ints(blocks + 1) : new Float64Array(blocks + 1);
    this.starts[0] = span.offset + span.length + 2 * headBytes;
    while (addresses.count < blocks) {
      this.indexPage(this.file.pages.cover(this.start(addresses.count) - headBytes, headBytes), addresses);
    }
    this.addresses = addresses;
    return addresses;
  }

  private indexPage({ start, end, view }: Page, addresses: Addresses): void {
    const { starts, headBytes, hasLongPointers } = this;
    const { firsts, seconds } = addresses;
    const { format } = this.file;
    const { wide, littleEndian } = format;
    const { blocks } = this.span;
    let block = addresses.count;
    for (let next = starts[block] as number; block < blocks && next <= end; starts[++block] = next) {
      const at = next - headBytes - start;
      firsts[block] = view.getInt32(at + 8, true);
      seconds[block] = hasLongPointers ? view.getInt32(at + 12, true) : 0;
      next += headBytes + (wide ? format.blockLength(view, at) : view.getInt32(at + 4, littleEndian));
    }
    addresses.count = block;
  }
}

const NO_STARTS = new Int32Array(0);
