import { appended } from "../../core/lists.js";
import type { Page } from "../container/pages.js";
import { corrupt } from "../faults.js";
import type { BlendFile, IdBlock } from "./file.js";
import type { Heap } from "./heap.js";
import { ABSENT, BYTE, FLOAT, INT, type Layout, SHORT } from "./layout.js";
import { textAt } from "./text.js";

/** NaN and infinity become 0, so that no rule has to think of them. */
export const finite = (value: number): number => (value - value === 0 ? value : 0);

/** Equal structs or numbers, one after another. */
export interface Table {
  view: DataView;
  at: number;
  count: number;
  stride: number;
}

/** A copy of it is stored as floats from the start. One of whole numbers would have to be converted. */
const FLOATS = Array.from({ length: 16 }, (_, i) => i + 0.5);

/**
 * One C struct in the file. A field that this version of Blender did not have reads as zero, "" or nothing,
 * which is how Blender itself loads it.
 */
export class Struct {
  readonly file: BlendFile;
  readonly view: DataView;

  constructor(
    readonly heap: Heap,
    readonly layout: Layout,
    readonly page: Page,
    readonly at: number,
  ) {
    this.file = heap.file;
    this.view = page.view;
  }

  has(name: string): boolean {
    return this.layout.field(name) !== ABSENT;
  }

  int(name: string): number {
    const { kind, offset } = this.layout.field(name);
    if (kind === INT) return this.view.getInt32(this.at + offset, this.file.littleEndian);
    if (kind === SHORT) return this.view.getInt16(this.at + offset, this.file.littleEndian);
    if (kind === BYTE) return this.view.getUint8(this.at + offset);
    return kind === FLOAT ? this.view.getFloat32(this.at + offset, this.file.littleEndian) | 0 : 0;
  }

  bit(name: string, bit: number): boolean {
    return (this.int(name) & (1 << bit)) !== 0;
  }

  /** A float or an integer, alone or in an array. Unset when there is no such field. */
  element(name: string, index: number): number | undefined {
    const { kind, offset, count } = this.layout.field(name);
    if (index >= count) return undefined;
    const at = this.at + offset;
    if (kind === FLOAT) return finite(this.view.getFloat32(at + 4 * index, this.file.littleEndian));
    if (kind === INT) return this.view.getInt32(at + 4 * index, this.file.littleEndian);
    if (kind === SHORT) return this.view.getInt16(at + 2 * index, this.file.littleEndian);
    return kind === BYTE ? this.view.getUint8(at + index) : undefined;
  }

  float(name: string, absent = 0): number {
    const { size, offset } = this.layout.field(name);
    return size === 4 ? finite(this.view.getFloat32(this.at + offset, this.file.littleEndian)) : absent;
  }

  /** As many floats as `absent` has, up to a matrix. */
  floats<T extends readonly number[]>(name: string, absent: T): T {
    const { size, offset } = this.layout.field(name);
    const { length } = absent;
    if (size !== 4 * length) return absent;
    const { view } = this;
    const { littleEndian } = this.file;
    const values = FLOATS.slice(0, length);
    for (let i = 0, at = this.at + offset; i < length; i++, at += 4) {
      const value = view.getFloat32(at, littleEndian);
      values[i] = value - value === 0 ? value : 0;
    }
    return values as readonly number[] as T;
  }

  /** A string, held in place or behind a pointer. */
  text(name: string): string {
    const field = this.layout.field(name);
    const { heap, file } = this;
    if (field.isPointer) return heap.text(this.view, this.at + field.offset);
    const text = textAt(this.page.bytes, this.at + field.offset, field.size);
    file.textBytes.spend(text.length);
    return text;
  }

  /** A struct held in place, or one of an array of them. */
  part(name: string, index = 0): Struct | undefined {
    const field = this.layout.field(name);
    const layout = field === ABSENT || field.isPointer ? undefined : this.file.sdna.named(field.type);
    if (!layout || (index + 1) * layout.size > field.size) return undefined;
    return new Struct(this.heap, layout, this.page, this.at + field.offset + index * layout.size);
  }

  /** The data-block that a pointer leads to. */
  id(name: string): IdBlock | undefined {
    const { isPointer, offset } = this.layout.field(name);
    return isPointer ? this.file.idAt(this.view, this.at + offset) : undefined;
  }

  /** The number of the block that a pointer leads to, or -1. */
  target(name: string): number {
    const { isPointer, offset } = this.layout.field(name);
    return isPointer ? this.heap.find(this.view, this.at + offset) : -1;
  }

  /** The struct that a pointer leads to. Behind `void *` it is of whatever type the block says. */
  follow(name: string): Struct | undefined {
    const { isPointer, offset, type } = this.layout.field(name);
    const block = isPointer ? this.heap.find(this.view, this.at + offset) : -1;
    if (block < 0) return undefined;
    const struct = this.structIn(block);
    return struct.layout.name === type || type === "void" ? struct : undefined;
  }

  /** The members of a `ListBase`. Without `type` they may differ, as modifiers do. */
  list(name: string, type?: string): Struct[] {
    const { size, offset } = this.layout.field(name);
    const { heap } = this;
    let members: Struct[] = [];
    if (size !== 2 * this.file.format.pointerBytes) return members;
    let fitting: Layout | undefined;
    // The list starts with a pointer to its first member, and each member with a pointer to the next.
    for (let block = heap.find(this.view, this.at + offset); block >= 0; block = heap.find(heap.page.view, heap.at)) {
      heap.enlist(block);
      const member = this.structIn(block);
      const { layout } = member;
      if (layout !== fitting && (layout.size < size || (type && layout.name !== type)))
        throw corrupt(`a list of ${type ?? name} holds something else`);
      fitting = layout;
      members = appended(members, member);
    }
    return members;
  }

  /** Up to `count` values of `stride` bytes behind a pointer. */
  table(name: string, stride: number, count: number): Table | undefined {
    const field = this.layout.field(name);
    if (!field.isPointer || stride <= 0 || count <= 0) return undefined;
    const length = this.heap.loadData(this.view, this.at + field.offset, this.file.arrayBytes, stride * count);
    if (length < 0) return undefined;
    return { view: this.heap.page.view, at: this.heap.at, count: Math.floor(length / stride), stride };
  }

  /** Up to `count` structs in one block. */
  array(name: string, type: string, count: number): Struct[] {
    const { heap, file } = this;
    const layout = file.sdna.named(type);
    const table = layout && this.table(name, layout.size, count);
    const structs: Struct[] = [];
    if (!table) return structs;
    file.records.spend(table.count);
    for (let i = 0; i < table.count; i++) structs.push(new Struct(heap, layout, heap.page, table.at + i * layout.size));
    return structs;
  }

  /** The structs behind an array of pointers. One that is absent leaves a gap, so that indices hold. */
  pointers(name: string, type: string, count: number): (Struct | undefined)[] {
    const table = this.table(name, this.file.format.pointerBytes, count);
    const structs: (Struct | undefined)[] = [];
    this.file.records.spend(table?.count ?? 0);
    for (let i = 0; table && i < table.count; i++) {
      const block = this.heap.find(table.view, table.at + i * table.stride);
      const struct = block < 0 ? undefined : this.structIn(block);
      structs.push(struct?.layout.name === type ? struct : undefined);
    }
    return structs;
  }

  private structIn(block: number): Struct {
    const { heap } = this;
    const layout = heap.loadStruct(block);
    this.file.records.spend(1 + (layout.size >> 7));
    return new Struct(heap, layout, heap.page, heap.at);
  }
}
