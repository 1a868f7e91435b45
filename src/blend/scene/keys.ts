import { crc32 } from "node:zlib";
import type { FCurve } from "../../scene/scene.js";
import type { Layout } from "../sdna/layout.js";
import type { Sdna } from "../sdna/sdna.js";
import type { Struct } from "../sdna/struct.js";

/** Where an F-curve's points are: the pointer to them, the size of one, and the place of its frame and value. */
interface Points {
  pointer: number;
  stride: number;
  offset: number;
}

function pointsOf(curve: Layout, sdna: Sdna, field: string, type: string, skip: number): Points[] {
  const { isPointer, offset: pointer } = curve.field(field);
  const layout = sdna.named(type);
  const point = layout?.field("vec");
  if (!isPointer || !layout || !point || point.size < skip + 8) return [];
  return [{ pointer, stride: layout.size, offset: point.offset + skip }];
}

/** For the layout that was last seen, which every curve of a file has. */
let last: { layout: Layout; kinds: Points[] } | undefined;

function pointsIn({ layout, file }: Struct): Points[] {
  if (last?.layout === layout) return last.kinds;
  // A key's point lies between its two handles. A baked curve has bare points.
  const kinds = [
    ...pointsOf(layout, file.sdna, "bezt", "BezTriple", 12),
    ...pointsOf(layout, file.sdna, "fpt", "FPoint", 0),
  ];
  last = { layout, kinds };
  return kinds;
}

/** An F-curve that has only its keys filled in. */
export function keysOf(curve: Struct): FCurve {
  const { heap, file } = curve;
  const keys: FCurve = {
    path: "",
    index: 0,
    muted: false,
    keyCount: 0,
    range: undefined,
    values: undefined,
    digest: 0,
  };
  const stated = curve.int("totvert");
  const kinds = pointsIn(curve);
  for (let kind = 0; stated > 0 && kind < kinds.length; kind++) {
    const { pointer, stride, offset } = kinds[kind] as Points;
    const length = heap.loadData(curve.view, curve.at + pointer, file.arrayBytes, stride * stated);
    if (length < 0) continue;
    keys.keyCount = (length / stride) | 0;
    if (keys.keyCount > 0) addKeys(keys, heap.page.view, heap.at + offset, stride, file.littleEndian);
    break;
  }
  return keys;
}

/** The same, for a file that is read on demand. */
export class StoredKeys implements FCurve {
  path = "";
  index = 0;
  muted = false;
  private read: FCurve | undefined = undefined;

  constructor(private readonly curve: Struct) {}

  private get keys(): FCurve {
    this.read ??= keysOf(this.curve);
    return this.read;
  }

  get keyCount(): number {
    return this.keys.keyCount;
  }

  get range(): FCurve["range"] {
    return this.keys.range;
  }

  get values(): FCurve["values"] {
    return this.keys.values;
  }

  get digest(): number {
    return this.keys.digest;
  }
}

let scratch = new Float32Array(1024);

function addKeys(keys: FCurve, view: DataView, start: number, stride: number, littleEndian: boolean): void {
  const length = 2 * keys.keyCount;
  // Curves in a row mostly have as many keys.
  if (scratch.length !== length)
    scratch =
      scratch.buffer.byteLength < 4 * length ? new Float32Array(length) : new Float32Array(scratch.buffer, 0, length);
  const pairs = scratch;
  let low = Number.POSITIVE_INFINITY;
  let high = Number.NEGATIVE_INFINITY;
  for (let i = 0, at = start; i < length; i += 2, at += stride) {
    const frame = view.getFloat32(at, littleEndian);
    let value = view.getFloat32(at + 4, littleEndian);
    // As `finite` does.
    if (value - value !== 0) value = 0;
    pairs[i] = frame - frame === 0 ? frame : 0;
    pairs[i + 1] = value;
    if (value < low) low = value;
    if (value > high) high = value;
  }
  keys.range = [pairs[0] as number, pairs[length - 2] as number];
  keys.values = [low, high];
  keys.digest = crc32(pairs);
}
