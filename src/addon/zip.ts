import { type FileHandle, open } from "node:fs/promises";
import { codeOf, FileError, messageOf } from "../core/errors.js";
import { lazy } from "../core/memo.js";
import { byteSize, count, quote } from "../core/words.js";

/** Most projects have no zip. */
const zlib = lazy(() => import("node:zlib"));

/** These leave room for an add-on that carries a machine-learning stack unpacked. */
export const MAX_ZIP_ENTRIES = 200_000;
export const MAX_ZIP_UNPACKED_BYTES = 16 * 1024 ** 3;
/** The most Python that is read from one zip or one add-on.  */
export const MAX_SOURCE_BYTES = 256 * 1024 ** 2;
const MAX_DIRECTORY_BYTES = 64 * 1024 ** 2;

const SIGNATURE = { local: 0x04034b50, entry: 0x02014b50, end: 0x06054b50, locator: 0x07064b50, end64: 0x06064b50 };
const END_BYTES = 22;
const END64_BYTES = 76;
const ENTRY_BYTES = 46;
const LOCAL_BYTES = 30;
const OVERFLOW = 0xffffffff;
const METHOD = { stored: 0, deflated: 8 };

interface Entry {
  name: string;
  encrypted: boolean;
  method: number;
  crc: number;
  packed: number;
  size: number;
  offset: number;
}

const damaged = (why: string): FileError =>
  new FileError("corrupt", `The zip is damaged: ${why}.`, "Build the zip again, or restore it from a good copy.");

/** Reads a zip's directory, and then only the entries that are asked for. Nothing is written to disk. */
export class Zip {
  /** Every entry's name as stored, folders included. */
  readonly names: readonly string[];
  readonly #files = new Map<string, Entry>();
  readonly #unpacked: number;

  private constructor(
    private readonly handle: FileHandle,
    entries: readonly Entry[],
  ) {
    this.names = entries.map(({ name }) => name);
    this.#unpacked = entries.reduce((sum, { size }) => sum + size, 0);
    for (const entry of entries) {
      const path = entry.name.replaceAll("\\", "/");
      // Python's zipfile drops these parts when it unpacks.
      const parts = path.split("/").filter((part) => part !== "" && part !== "." && part !== "..");
      if (!path.endsWith("/") && parts.length > 0) this.#files.set(parts.join("/"), entry);
    }
  }

  static async open(path: string): Promise<Zip> {
    const handle = await open(path).catch((error: unknown) => {
      throw new FileError("unreadable", `The zip cannot be opened (${codeOf(error)}).`, "Check its permissions.");
    });
    try {
      return new Zip(handle, await readDirectory(handle));
    } catch (error) {
      await handle.close();
      throw error instanceof RangeError ? damaged("its list of files is malformed") : error;
    }
  }

  async list(): Promise<string[]> {
    return [...this.#files.keys()].sort();
  }

  /** What its Python files claim to take. No more than that is ever unpacked. */
  get sourceBytes(): number {
    return [...this.#files].reduce(
      (sum, [path, { size, packed }]) => sum + (path.endsWith(".py") ? Math.max(size, packed) : 0),
      0,
    );
  }

  /** Refuses a zip that would fill a disk when installed, or memory when read. */
  checkSize(): void {
    const totals = [
      ["The zip", this.#unpacked, MAX_ZIP_UNPACKED_BYTES],
      ["The Python in the zip", this.sourceBytes, MAX_SOURCE_BYTES],
    ] as const;
    for (const [what, size, limit] of totals) {
      const message = `${what} unpacks to ${byteSize(size)}, and the limit is ${byteSize(limit)}.`;
      if (size > limit)
        throw new FileError("too-large", message, "Leave out what the add-on does not need, or ignore the zip.");
    }
  }

  async read(file: string, maxBytes: number): Promise<Uint8Array> {
    const entry = this.#files.get(file);
    if (!entry) throw damaged(`it has no ${quote(file)}`);
    if (entry.encrypted || (entry.method !== METHOD.stored && entry.method !== METHOD.deflated)) {
      const why = entry.encrypted ? "has a password" : `is packed with method ${entry.method}, not Deflate`;
      throw new FileError("unsupported", `${quote(file)} in the zip ${why}.`, "Make a plain zip, with no password.");
    }
    if (entry.size > maxBytes || entry.packed > 2 * maxBytes) {
      const message = `${quote(file)} in the zip takes ${byteSize(Math.max(entry.size, entry.packed))}, and the limit is ${byteSize(maxBytes)}.`;
      throw new FileError("too-large", message, "Move the data out of the source file, or ignore the zip.");
    }
    const local = await readAt(this.handle, entry.offset, LOCAL_BYTES);
    if (local.readUInt32LE(0) !== SIGNATURE.local) throw damaged(`${quote(file)} is not where its list says`);
    const start = entry.offset + LOCAL_BYTES + local.readUInt16LE(26) + local.readUInt16LE(28);
    let bytes = await readAt(this.handle, start, entry.packed);
    const { crc32, inflateRawSync } = await zlib();
    try {
      if (entry.method === METHOD.deflated) bytes = inflateRawSync(bytes, { maxOutputLength: entry.size + 1 });
    } catch (error) {
      const why = codeOf(error) === "ERR_BUFFER_TOO_LARGE" ? "it is larger than it claims" : messageOf(error);
      throw damaged(`${quote(file)} does not unpack (${why})`);
    }
    if (bytes.length !== entry.size || crc32(bytes) !== entry.crc) throw damaged(`${quote(file)} fails its checksum`);
    return bytes;
  }

  close(): Promise<void> {
    return this.handle.close();
  }
}

async function readAt(handle: FileHandle, position: number, length: number): Promise<Buffer> {
  if (position < 0 || !Number.isSafeInteger(position)) throw damaged("it points outside itself");
  const { buffer, bytesRead } = await handle.read(Buffer.alloc(length), 0, length, position);
  if (bytesRead < length) throw damaged("it points past its own end");
  return buffer;
}

const read64 = (bytes: Buffer, at: number): number => Number(bytes.readBigUInt64LE(at));

async function readDirectory(handle: FileHandle): Promise<Entry[]> {
  const { size } = await handle.stat();
  // The closing record is followed by a comment of up to 64 KiB.
  const tailStart = Math.max(0, size - END64_BYTES - END_BYTES - 0xffff);
  const tail = await readAt(handle, tailStart, size - tailStart);
  let end = tail.length - END_BYTES;
  while (end >= 0 && tail.readUInt32LE(end) !== SIGNATURE.end) end--;
  if (end < 0) {
    const message = "The zip has no list of files at its end, so it was cut short or is not a zip.";
    throw new FileError("truncated", message, "Build or download the zip again.");
  }
  let [length, stated] = [tail.readUInt32LE(end + 12), tail.readUInt32LE(end + 16)];
  const wide = end - END64_BYTES;
  if (wide >= 0 && tail.readUInt32LE(end - 20) === SIGNATURE.locator && tail.readUInt32LE(wide) === SIGNATURE.end64) {
    [length, stated, end] = [read64(tail, wide + 40), read64(tail, wide + 48), wide];
  }
  const start = tailStart + end - length;
  if (start >= 0 && length > MAX_DIRECTORY_BYTES) throw tooManyEntries();
  const directory = await readAt(handle, start, length);
  const entries: Entry[] = [];
  for (let at = 0; at < length; ) {
    if (entries.length === MAX_ZIP_ENTRIES) throw tooManyEntries();
    const { entry, next } = readEntry(directory, at);
    // Bytes before the zip proper, as in a self-extracting one, shift every offset.
    entry.offset += start - stated;
    entries.push(entry);
    at = next;
  }
  return entries;
}

function tooManyEntries(): FileError {
  const message = `The zip lists too many files: the limit is ${count(MAX_ZIP_ENTRIES, "entry", "entries")}, in ${byteSize(MAX_DIRECTORY_BYTES)}.`;
  return new FileError("too-large", message, "Leave out what the add-on does not need, or ignore the zip.");
}

function readEntry(directory: Buffer, at: number): { entry: Entry; next: number } {
  if (directory.readUInt32LE(at) !== SIGNATURE.entry) throw damaged("its list of files is malformed");
  const nameEnd = at + ENTRY_BYTES + directory.readUInt16LE(at + 28);
  const extraEnd = nameEnd + directory.readUInt16LE(at + 30);
  const name = directory.toString("utf8", at + ENTRY_BYTES, nameEnd);
  const entry: Entry = {
    // Older tools write names in a code page. One character a byte keeps such names distinct.
    name: name.includes("\ufffd") ? directory.toString("latin1", at + ENTRY_BYTES, nameEnd) : name,
    encrypted: (directory.readUInt16LE(at + 8) & 1) === 1,
    method: directory.readUInt16LE(at + 10),
    crc: directory.readUInt32LE(at + 16),
    packed: directory.readUInt32LE(at + 20),
    size: directory.readUInt32LE(at + 24),
    offset: directory.readUInt32LE(at + 42),
  };
  for (let extra = nameEnd; extra + 4 <= extraEnd; extra += 4 + directory.readUInt16LE(extra + 2)) {
    if (directory.readUInt16LE(extra) !== 1) continue;
    const overflowing = (["size", "packed", "offset"] as const).filter((field) => entry[field] === OVERFLOW);
    for (const [index, field] of overflowing.entries()) entry[field] = read64(directory, extra + 4 + 8 * index);
  }
  return { entry, next: extraEnd + directory.readUInt16LE(at + 32) };
}
