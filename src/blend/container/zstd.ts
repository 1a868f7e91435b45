import { corrupt, truncated } from "../faults.js";
import { copyInto } from "./arena.js";
import { chunksOf, PAGE_BYTES, Pages, type RawFile } from "./pages.js";
import type { Libzstd } from "./zstd-wasm.js";

const TABLE_MAGIC = 0x184d2a5e;
const FOOTER_MAGIC = 0x8f92eab1;
const FOOTER_BYTES = 9;
/** Blender's frames hold 1 or 2 MiB. A file with far larger or far more frames is unpacked as a stream. */
const MAX_FRAME_BYTES = 32 << 20;
const MAX_FRAMES = 1 << 20;

const damaged = () => corrupt("its zstd compression does not unpack");

export interface SeekTable {
  frames: { offset: number; packed: number; unpacked: number }[];
  /** The size that the table says the file has. */
  fileSize: number;
}

/** The index of frames that Blender writes at the end. Other compressors write none. */
export function seekTable(raw: RawFile): SeekTable | undefined {
  if (raw.size < FOOTER_BYTES) return undefined;
  const footer = raw.read(raw.size - FOOTER_BYTES, FOOTER_BYTES);
  const count = footer.readUInt32LE(0);
  const entryBytes = footer.readUInt8(4) & 0x80 ? 12 : 8;
  const tableBytes = 8 + count * entryBytes + FOOTER_BYTES;
  if (footer.readUInt32LE(5) !== FOOTER_MAGIC || count > MAX_FRAMES || tableBytes > raw.size) return undefined;
  const table = raw.read(raw.size - tableBytes, tableBytes);
  if (table.readUInt32LE(0) !== TABLE_MAGIC) return undefined;
  const frames: SeekTable["frames"] = [];
  let offset = 0;
  for (let at = 8; frames.length < count; at += entryBytes) {
    const packed = table.readUInt32LE(at);
    frames.push({ offset, packed, unpacked: table.readUInt32LE(at + 4) });
    offset += packed;
  }
  return { frames, fileSize: offset + tableBytes };
}

/** Unset unless the table fits the file, and each frame is small enough to unpack at once. */
function framesOf(raw: RawFile): SeekTable["frames"] | undefined {
  const table = seekTable(raw);
  if (table?.fileSize !== raw.size) return undefined;
  const { frames } = table;
  return frames.some(({ packed, unpacked }) => Math.max(packed, unpacked) > MAX_FRAME_BYTES) ? undefined : frames;
}

/** Unpacks every frame into the memory that `allocate` gives for them, if it gives any. */
export function unpackFrames(
  raw: RawFile,
  zstd: Libzstd,
  allocate: (size: number) => Buffer | undefined,
): Buffer | undefined {
  const frames = framesOf(raw);
  const whole = frames && allocate(frames.reduce((sum, { unpacked }) => sum + unpacked, 0));
  if (!whole) return undefined;
  let at = 0;
  for (const { offset, packed, unpacked } of frames)
    at += unpackFrame(zstd, raw.read(offset, packed), whole.subarray(at, at + unpacked)).length;
  return whole;
}

/** Pages that unpack one frame each, so that frames which nothing reads are never unpacked. */
export function seekablePages(raw: RawFile, zstd: Libzstd): Pages | undefined {
  const frames = framesOf(raw);
  if (!frames) return undefined;
  const pages = new Pages((index, _, length) => {
    const { offset, packed } = frames[index] as SeekTable["frames"][number];
    return unpackFrame(zstd, raw.read(offset, packed), (raw.allocate ?? Buffer.allocUnsafe)(length));
  }, raw.allocate);
  for (const { unpacked } of frames) pages.add(unpacked);
  return pages;
}

function copyOut(zstd: Libzstd, pointer: number, bytes: Buffer): Buffer {
  return copyInto(bytes, new Uint8Array(zstd.memory.buffer, pointer, bytes.length));
}

function unpackFrame(zstd: Libzstd, frame: Buffer, into: Buffer): Buffer {
  const { length } = into;
  const input = zstd.malloc(frame.length + length);
  const output = input + frame.length;
  try {
    new Uint8Array(zstd.memory.buffer).set(frame, input);
    if (zstd.ZSTD_decompress(output, length, input, frame.length) !== length) throw damaged();
    return copyOut(zstd, output, into);
  } finally {
    zstd.free(input);
  }
}

export function* unpackStream(raw: RawFile, zstd: Libzstd): Generator<Buffer> {
  const context = zstd.ZSTD_createDCtx();
  // Two C structs of pointer, size and position, then the two buffers that they describe.
  const cursors = zstd.malloc(24 + 2 * PAGE_BYTES);
  const input = cursors + 24;
  const output = input + PAGE_BYTES;
  const words = () => new Uint32Array(zstd.memory.buffer, cursors, 6);
  try {
    let awaited = 0;
    let filled = 0;
    for (const chunk of chunksOf(raw)) {
      new Uint8Array(zstd.memory.buffer).set(chunk, input);
      let taken = 0;
      let isFull = false;
      while (taken < chunk.length || (isFull && awaited !== 0)) {
        words().set([input, chunk.length, taken, output, PAGE_BYTES, filled]);
        awaited = zstd.ZSTD_decompressStream(context, cursors + 12, cursors);
        if (awaited < 0) throw damaged();
        taken = words()[2] as number;
        filled = words()[5] as number;
        isFull = filled === PAGE_BYTES;
        if (!isFull) continue;
        yield copyOut(zstd, output, Buffer.allocUnsafe(filled));
        filled = 0;
      }
    }
    if (filled > 0) yield copyOut(zstd, output, Buffer.allocUnsafe(filled));
    if (awaited !== 0) throw truncated("its zstd compression stops in the middle");
  } finally {
    zstd.ZSTD_freeDCtx(context);
    zstd.free(cursors);
  }
}
