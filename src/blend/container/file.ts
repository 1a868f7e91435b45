import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { unreadable } from "../faults.js";
import { Arena } from "./arena.js";
import { type RawFile, readAt } from "./pages.js";

/** Opens a file, from its path or its bytes, for as long as `use` takes. */
export async function withFile<T>(source: string | Uint8Array, use: (raw: RawFile) => T | Promise<T>): Promise<T> {
  if (typeof source !== "string") {
    return use({
      size: source.length,
      read: (offset, length) => Buffer.from(source.buffer, source.byteOffset + offset, length),
      inMemory: true,
    });
  }
  // Opening a named pipe would otherwise wait for a writer.
  const fd = openSync(source, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  const arena = new Arena();
  try {
    const stats = fstatSync(fd);
    if (!stats.isFile()) throw unreadable(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
    const { allocate } = arena;
    return await use({ size: stats.size, read: (offset, length) => readAt(fd, offset, length, allocate), allocate });
  } finally {
    arena.release();
    closeSync(fd);
  }
}
