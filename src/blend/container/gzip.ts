import { pipeline, Readable } from "node:stream";
import { createGunzip, gunzipSync } from "node:zlib";
import { codeOf } from "../../core/errors.js";
import { corrupt, truncated } from "../faults.js";
import { chunksOf, PAGE_BYTES, type RawFile } from "./pages.js";

const AT_ONCE_BYTES = 16 << 20;

/** By the word of its last four bytes, which count only up to 4 GiB. */
export const gzipSize = (raw: RawFile): number | undefined =>
  raw.size < 4 ? undefined : raw.read(raw.size - 4, 4).readUInt32LE();

/** A small file in one call. Unset for any other, and for a damaged one, whose fault the stream will name. */
export function unpackSmallGzip(raw: RawFile): Buffer | undefined {
  const stated = gzipSize(raw);
  if (!stated || Math.max(stated, raw.size) > AT_ONCE_BYTES) return undefined;
  try {
    return gunzipSync(raw.read(0, raw.size), { chunkSize: stated + 64, maxOutputLength: stated });
  } catch {
    return undefined;
  }
}

export async function* unpackGzip(raw: RawFile): AsyncGenerator<Buffer> {
  const source = Readable.from(chunksOf(raw), { objectMode: false });
  try {
    // The pipeline hands any error to its last stream, which throws it here.
    yield* pipeline(source, createGunzip({ chunkSize: PAGE_BYTES }), () => {});
  } catch (error) {
    if (codeOf(error) === "Z_BUF_ERROR") throw truncated("its gzip compression stops in the middle");
    throw codeOf(error)?.startsWith("Z_") ? corrupt("its gzip compression does not unpack") : error;
  } finally {
    source.destroy();
  }
}
