import { FileError } from "../../core/errors.js";
import { LIMITS, STREAM_RATIO, tooLarge } from "../limits.js";
import { type Format, MAGIC } from "./format.js";
import { gzipSize, unpackGzip, unpackSmallGzip } from "./gzip.js";
import { type Pages, plainPages, type RawFile } from "./pages.js";
import { Scan, type Span } from "./scan.js";
import { Spool } from "./spool.js";
import { seekablePages, seekTable, unpackStream } from "./zstd.js";
import { libzstd } from "./zstd-wasm.js";

/** A file whose blocks have been found, but not read. */
export interface Container {
  format: Format;
  pages: Pages;
  spans: Span[];
  close(): void;
}

export type Packing = "plain" | "gzip" | "zstd";

export function packingOf(raw: RawFile): Packing | undefined {
  const start = raw.read(0, Math.min(raw.size, MAGIC.length)).toString("latin1");
  if (start !== "" && MAGIC.startsWith(start)) return "plain";
  if (start.startsWith("\x1f\x8b")) return "gzip";
  // A zstd file may also begin with a frame that decoders skip.
  return start.startsWith("\x28\xb5\x2f\xfd") || start.startsWith("\x2a\x4d\x18", 1) ? "zstd" : undefined;
}

/** What a compressed file says that it unpacks to. It is quick to learn, and may be false. */
export function statedSize(raw: RawFile): number | undefined {
  const packing = packingOf(raw);
  if (packing === "gzip") return Math.max(raw.size, gzipSize(raw) ?? 0);
  const frames = packing === "zstd" ? seekTable(raw)?.frames : undefined;
  return frames?.reduce((sum, { unpacked }) => sum + unpacked, 0);
}

export async function openContainer(raw: RawFile, wanted: ReadonlySet<string>): Promise<Container> {
  const packing = packingOf(raw);
  if (!packing) throw (await import("./diagnose.js")).whatItIs(raw);
  try {
    if (packing === "plain") return scanPages(plainPages(raw), wanted);
    if (packing === "gzip") {
      const whole = unpackSmallGzip(raw);
      return await scanStream(whole ? [whole] : unpackGzip(raw), raw, wanted);
    }
    const zstd = await libzstd();
    const pages = seekablePages(raw, zstd);
    return pages ? scanPages(pages, wanted) : await scanStream(unpackStream(raw, zstd), raw, wanted);
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    throw (await import("./diagnose.js")).lineEndDamage(raw, packing, error) ?? error;
  }
}

function scanPages(pages: Pages, wanted: ReadonlySet<string>): Container {
  const scan = new Scan(pages, wanted);
  scan.advance();
  return { format: scan.finish(), pages, spans: scan.spans, close() {} };
}

async function scanStream(
  chunks: Iterable<Buffer> | AsyncIterable<Buffer>,
  raw: RawFile,
  wanted: ReadonlySet<string>,
): Promise<Container> {
  const spool = new Spool();
  const { pages } = spool;
  const scan = new Scan(pages, wanted);
  try {
    for await (const chunk of chunks) {
      // What follows the last block is not read, but the chunk after it tells whether the checksum was right.
      if (scan.done) break;
      spool.append(chunk, () => {
        scan.advance();
        return !scan.isUnwanted(pages.size - chunk.length);
      });
      if (scan.next > Math.max(LIMITS.streamBytes, STREAM_RATIO * raw.size)) throw tooLarge("streamBytes");
    }
    return { format: scan.finish(), pages, spans: scan.spans, close: () => spool.close() };
  } catch (error) {
    spool.close();
    throw error;
  }
}
