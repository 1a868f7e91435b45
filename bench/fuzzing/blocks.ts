// Takes a sound .blend file apart and puts it together again, for the fuzzer and the reader's tests.
import { readFileSync } from "node:fs";
import { type Format, parseHeader } from "../../src/blend/container/format.js";
import { codeAt } from "../../src/blend/container/scan.js";
import { unpackStream } from "../../src/blend/container/zstd.js";
import { libzstd } from "../../src/blend/container/zstd-wasm.js";
import type { Layout } from "../../src/blend/sdna/layout.js";
import { Sdna } from "../../src/blend/sdna/sdna.js";

export interface StoredBlock {
  code: string;
  /** The code of the data-block that it belongs to. */
  owner: string;
  /** Where its head is. */
  offset: number;
  /** Views of the file's own bytes. */
  head: Buffer;
  body: Buffer;
  /** Unset for raw bytes. */
  layout?: Layout;
}

export interface Parts {
  bytes: Buffer;
  format: Format;
  sdna: Sdna;
  blocks: StoredBlock[];
}

export async function unpackFile(path: string): Promise<Buffer> {
  const packed = readFileSync(path);
  const raw = { size: packed.length, read: (at: number, length: number) => packed.subarray(at, at + length) };
  return Buffer.concat([...unpackStream(raw, await libzstd())]);
}

export function takeApart(bytes: Buffer): Parts {
  const format = parseHeader(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const blocks: StoredBlock[] = [];
  for (let offset = format.headerBytes, owner = ""; offset < bytes.length; ) {
    const code = codeAt(bytes, offset);
    const start = offset + format.headBytes;
    const end = start + format.blockLength(view, offset);
    if (code !== "DATA") owner = code;
    blocks.push({ code, owner, offset, head: bytes.subarray(offset, start), body: bytes.subarray(start, end) });
    offset = end;
  }
  const sdna = new Sdna(blocks.find(({ code }) => code === "DNA1")?.body ?? Buffer.alloc(0), format);
  for (const block of blocks) {
    const struct = view.getInt32(block.offset + format.structAt, format.littleEndian);
    if (struct > 0) block.layout = sdna.layout(struct);
  }
  return { bytes, format, sdna, blocks };
}

export function putTogether({ bytes, format }: Parts, blocks: readonly Pick<StoredBlock, "head" | "body">[]): Buffer {
  return Buffer.concat([bytes.subarray(0, format.headerBytes), ...blocks.flatMap(({ head, body }) => [head, body])]);
}
