import { readSync } from "node:fs";
import { truncated } from "../faults.js";
import type { Allocate } from "./arena.js";

/** A stretch of the unpacked file. */
export class Page {
  readonly end: number;
  readonly view: DataView;

  constructor(
    readonly start: number,
    readonly bytes: Buffer,
  ) {
    this.end = start + bytes.length;
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }
}

export const CACHE_BYTES = 64 << 20;
const NO_PAGE = new Page(0, Buffer.alloc(0));

/** Random access to the unpacked file. A page is loaded when it is first needed, and forgotten when room runs out. */
export class Pages {
  size = 0;
  private readonly starts: number[] = [];
  private readonly cache = new Map<number, Page>();
  private cached = 0;
  private last = NO_PAGE;

  constructor(
    private readonly load: (index: number, start: number, length: number) => Buffer,
    private readonly allocate: Allocate = Buffer.allocUnsafe,
  ) {}

  /** Declares the next page. */
  add(length: number): void {
    this.starts.push(this.size);
    this.size += length;
  }

  /** A page that holds the whole range. */
  cover(offset: number, length: number): Page {
    if (offset >= this.last.start && offset + length <= this.last.end) return this.last;
    if (offset + length > this.size) throw truncated("it ends in the middle of its data");
    let index = this.indexOf(offset);
    const first = this.page(index);
    if (offset + length <= first.end) return first;
    const joined = this.allocate(length);
    for (let filled = 0; filled < length; index++) {
      const page = this.page(index);
      filled += page.bytes.copy(joined, filled, offset + filled - page.start);
    }
    return new Page(offset, joined);
  }

  private indexOf(offset: number): number {
    let low = 0;
    for (let high = this.starts.length - 1; low < high; ) {
      const middle = (low + high + 1) >> 1;
      if ((this.starts[middle] as number) <= offset) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private page(index: number): Page {
    let page = this.cache.get(index);
    if (!page) {
      const start = this.starts[index] as number;
      page = new Page(start, this.load(index, start, (this.starts[index + 1] ?? this.size) - start));
      this.cached += page.bytes.length;
      for (const [oldest, { bytes }] of this.cache) {
        if (this.cached <= CACHE_BYTES) break;
        this.cache.delete(oldest);
        this.cached -= bytes.length;
      }
      this.cache.set(index, page);
    }
    this.last = page;
    return page;
  }
}

/** The stored bytes of a file, packed or not. */
export interface RawFile {
  size: number;
  /** Exactly `length` bytes. */
  read(offset: number, length: number): Buffer;
  /** Memory that is needed only while the file is open. */
  allocate?: Allocate;
  /** Reading copies nothing. */
  inMemory?: boolean;
}

export function readAt(fd: number, offset: number, length: number, allocate: Allocate = Buffer.allocUnsafe): Buffer {
  const bytes = allocate(length);
  for (let filled = 0; filled < length; ) {
    const got = readSync(fd, bytes, filled, length - filled, offset + filled);
    if (got === 0) throw truncated("it became shorter while it was being read");
    filled += got;
  }
  return bytes;
}

export const PAGE_BYTES = 1 << 18;

export function* chunksOf(raw: RawFile, end = raw.size): Generator<Buffer> {
  for (let at = 0; at < end; at += PAGE_BYTES) yield raw.read(at, Math.min(PAGE_BYTES, end - at));
}

export function plainPages(raw: RawFile): Pages {
  const pages = new Pages((_, start, length) => raw.read(start, length), raw.allocate);
  const pageBytes = raw.inMemory ? CACHE_BYTES : PAGE_BYTES;
  while (pages.size < raw.size) pages.add(Math.min(pageBytes, raw.size - pages.size));
  return pages;
}
