import { copyInto } from "../container/arena.js";
import type { Format } from "../container/format.js";
import { corrupt } from "../faults.js";
import { Declarations, invalid, TypeNames } from "./declarations.js";
import { ints } from "./ints.js";
import { type Field, fieldOf, Layout } from "./layout.js";

/** The file's own description of its structs. Only the structs that are asked for are worked out. */
export class Sdna {
  private readonly view: DataView;
  private readonly littleEndian: boolean;
  private readonly declarations: Declarations;
  private readonly types: TypeNames;
  private readonly sizesAt: number;
  private readonly structsAt: Int32Array;
  private readonly structTypes: Int32Array;
  private readonly layouts: (Layout | undefined)[];
  private readonly byName = new Map<string, Layout | undefined>();
  private at = 0;

  constructor(
    private readonly bytes: Buffer,
    private readonly format: Format,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    this.littleEndian = format.littleEndian;
    this.expect("SDNA");
    const count = this.counted("NAME");
    this.declarations = new Declarations(bytes, this.at, count);
    this.at = this.declarations.end;
    const typeCount = this.counted("TYPE");
    this.types = new TypeNames(bytes, this.at, typeCount);
    this.at = this.types.end;
    this.expect("TLEN");
    this.sizesAt = this.at;
    this.at += 2 * this.types.length;
    const structs = this.counted("STRC");
    this.structsAt = new Int32Array(structs);
    this.structTypes = new Int32Array(structs);
    this.layouts = new Array(structs).fill(undefined);
    this.findStructs();
  }

  layout(index: number): Layout {
    return this.layouts[index] ?? this.workOut(index);
  }

  named(name: string): Layout | undefined {
    const known = this.byName.get(name);
    if (known || this.byName.has(name)) return known;
    const index = this.structTypes.indexOf(this.types.indexOf(name));
    const layout = index < 0 ? undefined : this.layout(index);
    this.byName.set(name, layout);
    return layout;
  }

  private expect(tag: string): void {
    this.at = (this.at + 3) & ~3;
    if (this.bytes.toString("latin1", this.at, this.at + 4) !== tag) throw invalid();
    this.at += 4;
  }

  private counted(tag: string): number {
    this.expect(tag);
    if (this.at + 4 > this.bytes.length) throw invalid();
    const count = this.view.getUint32(this.at, this.littleEndian);
    this.at += 4;
    // Indices into these tables have 16 bits.
    if (count > 0x10000) throw invalid();
    return count;
  }

  private findStructs(): void {
    const { view, littleEndian, structsAt, structTypes } = this;
    const end = view.byteLength;
    let { at } = this;
    for (let index = 0; index < structsAt.length; index++) {
      if (at + 4 > end) throw invalid();
      structsAt[index] = at;
      structTypes[index] = view.getUint16(at, littleEndian);
      at += 4 + 4 * view.getUint16(at + 2, littleEndian);
    }
    if (at > end) throw invalid();
  }

  private workOut(index: number): Layout {
    const start = this.structsAt[index];
    if (start === undefined) throw corrupt("a block is of a type that the file does not describe");
    const { view, littleEndian, types, sizesAt, declarations } = this;
    const { pointerBytes } = this.format;
    // For each field: the hash of its name, and its offset, which the struct's size follows.
    const length = view.getUint16(start + 2, littleEndian);
    const hashes = ints(length);
    const offsets = ints(length + 1);
    const typeAt = (place: number): number => view.getUint16(start + 4 + 4 * place, littleEndian);
    const declarationAt = (place: number): number => view.getUint16(start + 6 + 4 * place, littleEndian);
    let offset = 0;
    for (let place = 0; place < length; place++) {
      const type = typeAt(place);
      const declaration = declarationAt(place);
      const count = declarations.countOf(declaration);
      if (type >= types.length || count < 0) throw invalid();
      offset +=
        count * (declarations.pointers[declaration] ? pointerBytes : view.getUint16(sizesAt + 2 * type, littleEndian));
      offsets[place + 1] = offset;
      hashes[place] = declarations.hashes[declaration] as number;
    }
    const type = this.structTypes[index] as number;
    const name = type < types.length ? types.at(type) : undefined;
    if (name === undefined || offset !== view.getUint16(sizesAt + 2 * type, littleEndian)) throw invalid();

    const fieldAt = (place: number): Field => {
      const declaration = declarationAt(place);
      const from = offsets[place] as number;
      const size = (offsets[place + 1] as number) - from;
      const isPointer = !!declarations.pointers[declaration];
      return fieldOf(types.at(typeAt(place)), from, size, declarations.countOf(declaration), isPointer);
    };
    const layout = new Layout(name, offset, {
      find(wanted) {
        const hash = Declarations.hash(wanted);
        for (let place = 0; place < length; place++)
          if (hashes[place] === hash && declarations.isNamed(declarationAt(place), wanted)) return fieldAt(place);
        return undefined;
      },
      all: () => Array.from({ length }, (_, place) => [declarations.nameOf(declarationAt(place)), fieldAt(place)]),
    });
    this.layouts[index] = layout;
    return layout;
  }
}

/** Files from one Blender have the same SDNA, and a repository has few Blenders. */
const recent: { bytes: Buffer; format: Format; sdna: Sdna }[] = [];
const KEPT = 8;

export function sdnaOf(stored: Buffer, format: Format): Sdna {
  const isAlike = ({ pointerBytes, littleEndian }: Format) =>
    pointerBytes === format.pointerBytes && littleEndian === format.littleEndian;
  const index = recent.findIndex(
    (entry) => entry.bytes.length === stored.length && entry.bytes.equals(stored) && isAlike(entry.format),
  );
  let entry = index < 0 ? undefined : recent.splice(index, 1)[0];
  if (!entry) {
    const bytes = copyInto(Buffer.allocUnsafe(stored.length), stored);
    entry = { bytes, format, sdna: new Sdna(bytes, format) };
  }
  if (recent.unshift(entry) > KEPT) recent.pop();
  return entry.sdna;
}
