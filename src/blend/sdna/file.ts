import type { Format } from "../container/format.js";
import type { Container } from "../container/open.js";
import type { Page, Pages } from "../container/pages.js";
import type { Span } from "../container/scan.js";
import { corrupt } from "../faults.js";
import { Budget } from "../limits.js";
import { Addresses } from "./addresses.js";
import { Heap, LARGEST_STRUCT } from "./heap.js";
import { ABSENT, type Layout } from "./layout.js";
import { type Sdna, sdnaOf } from "./sdna.js";
import { Struct } from "./struct.js";

/** Blender's own is about 130 KiB. */
const LARGEST_SDNA = 8 << 20;

/** A data-block, or the placeholder of a linked one. */
export interface IdBlock {
  span: Span;
  /** `OB`, `ME`, … A placeholder has the code of what it stands for. */
  code: string;
  name: string;
  flag: number;
  /** Where it is linked from. */
  library?: IdBlock;
  /** Of a library, as stored. */
  path?: string;
}

/** A .blend file as data-blocks and structs. */
export class BlendFile {
  readonly format: Format;
  readonly littleEndian: boolean;
  readonly pages: Pages;
  readonly sdna: Sdna;
  readonly ids: IdBlock[] = [];
  /** The oldest Blender that, by the word of the one that saved it, reads the file properly. */
  readonly minVersion: number;
  private readonly subversion: number;
  private readonly addresses: Addresses;
  /** The file stays open while its Scene is used, so bulky parts are left to be read if they are asked for. */
  onDemand = false;
  readonly vertices = new Budget("vertices");
  readonly records = new Budget("records");
  readonly textBytes = new Budget("textBytes");
  readonly arrayBytes = new Budget("arrayBytes");

  constructor({ format, pages, spans }: Container) {
    this.format = format;
    this.littleEndian = format.littleEndian;
    this.pages = pages;
    const dna = spans.find(({ code }) => code === "DNA1");
    if (!dna || dna.length > LARGEST_SDNA) throw corrupt("it lacks the description of its own structures");
    const page = pages.cover(dna.offset, format.headBytes + dna.length);
    const at = dna.offset + format.headBytes - page.start;
    this.sdna = sdnaOf(page.bytes.subarray(at, at + dna.length), format);
    const span = spans.find(({ code }) => code === "GLOB");
    const global = span && this.open(span);
    this.subversion = global?.int("subversion") ?? 0;
    this.minVersion = Math.min(format.version, global?.int("minversion") ?? 0);
    this.addresses = new Addresses(spans.length);
    this.readIds(spans.filter(({ code }) => code.length === 2));
    numberTwins(this.ids.filter(({ library }) => !library));
  }

  /** Whether the file was saved by this version of Blender or a later one. */
  since(version: number, subversion = 0): boolean {
    return this.format.version > version || (this.format.version === version && this.subversion >= subversion);
  }

  /** The struct that starts a span. Keep it only while reading that data-block: it holds an index of its blocks. */
  open(span: Span, as?: Layout): Struct {
    const { headBytes } = this.format;
    const page = this.pages.cover(span.offset, headBytes + Math.min(span.length, as?.size ?? LARGEST_STRUCT));
    const at = span.offset + headBytes - page.start;
    return new Struct(new Heap(this, span, page), as ?? this.layoutAt(page, at, span.length), page, at);
  }

  idAt(view: DataView, at: number): IdBlock | undefined {
    const index = this.addresses.find(view.getInt32(at, true), this.format.secondWord(view, at));
    return index < 0 ? undefined : this.ids[index];
  }

  /** What the block whose contents start at `at` holds, by the word of its head. */
  layoutAt({ view }: Page, at: number, length: number): Layout {
    const { headBytes, structAt } = this.format;
    const layout = this.sdna.layout(view.getInt32(at - headBytes + structAt, this.littleEndian));
    if (layout.size > length) throw corrupt(`a block is too short for the ${layout.name} that it should hold`);
    return layout;
  }

  /** Every data-block begins with an `ID`, so its own struct need not be worked out. */
  private readIds(spans: Span[]): void {
    const layout = this.sdna.named("ID");
    if (!layout || layout.field("name") === ABSENT) throw corrupt("it does not describe its data-blocks");
    let library: IdBlock | undefined;
    for (const span of spans) {
      if (span.length < layout.size) throw corrupt("a data-block is too short to have a name");
      const head = this.open(span, layout);
      const addressAt = head.at - this.format.headBytes + 8;
      const name = head.text("name");
      const isPlaceholder = span.code === "ID";
      if (isPlaceholder && !library) throw corrupt("a linked data-block has no library");
      const id: IdBlock = {
        span,
        code: isPlaceholder ? name.slice(0, 2) : span.code,
        name: name.slice(2),
        flag: head.int("flag"),
        path: undefined,
        // A linked data-block that is packed is written whole, after its library.
        library: isPlaceholder ? library : head.id("lib"),
      };
      this.addresses.add(head.view.getInt32(addressAt, true), this.format.secondWord(head.view, addressAt));
      this.ids.push(id);
      if (span.code !== "LI") continue;
      library = id;
      const stored = this.open(span);
      id.path = stored.id("archive_parent_library")?.path ?? stored.text("name");
    }
  }
}

/** Blender numbers a data-block that has the name of an earlier one, so that a name means one thing. */
function numberTwins(ids: readonly IdBlock[]): void {
  const taken = new Set(ids.map(({ code, name }) => code + name));
  if (taken.size === ids.length) return;
  const lastNumber = new Map<string, number>();
  for (const id of ids) {
    const key = id.code + id.name;
    let number = lastNumber.get(key);
    if (number !== undefined) {
      const suffix = (n: number) => `.${String(n).padStart(3, "0")}`;
      do number++;
      while (taken.has(key + suffix(number)));
      id.name += suffix(number);
    }
    lastNumber.set(key, number ?? 0);
  }
}
