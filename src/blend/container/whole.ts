import { copyInto } from "./arena.js";
import { withFile } from "./file.js";
import { unpackSmallGzip } from "./gzip.js";
import { packingOf, statedSize } from "./open.js";
import type { RawFile } from "./pages.js";
import { unpackFrames } from "./zstd.js";
import { libzstd } from "./zstd-wasm.js";

const shared = (length: number): Buffer => Buffer.from(new SharedArrayBuffer(length));

/** What a compressed file says that it unpacks to. Undefined for any other, and when that cannot be told. */
export function unpackedSize(path: string): Promise<number | undefined> {
  return withFile(path, statedSize).catch(() => undefined);
}

/** All that a compressed file unpacks to, in memory that threads share. Unset unless that is at most `most` bytes. */
export async function unpackWhole(raw: RawFile, most: number): Promise<Uint8Array | undefined> {
  const packing = packingOf(raw);
  if (packing === "zstd")
    return unpackFrames(raw, await libzstd(), (size) => (size <= most ? shared(size) : undefined));
  const bytes = packing === "gzip" ? unpackSmallGzip(raw) : undefined;
  return bytes && bytes.length <= most ? copyInto(shared(bytes.length), bytes) : undefined;
}
