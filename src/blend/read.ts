import { closeSync, constants, fstatSync, openSync } from "node:fs";
import { FileError } from "../core/errors.js";
import type { Library, Scene } from "../scene/scene.js";
import { Arena } from "./container/arena.js";
import { NEWEST_KNOWN } from "./container/format.js";
import { openContainer, statedSize } from "./container/open.js";
import { type RawFile, readAt } from "./container/pages.js";
import { asFileError, tooNew, unreadable } from "./faults.js";
import { LIMITS, tooLarge } from "./limits.js";
import { SCENE_CODES, sceneOf } from "./scene/assemble.js";
import { librariesOf } from "./scene/refs.js";
import { BlendFile } from "./sdna/file.js";

export interface ReadOptions {
  /** Also read each mesh's `triangles`. */
  surface?: boolean;
}

/** Reads a .blend file, from its path or its bytes. It rejects with a `FileError` and with nothing else. */
export function readScene(source: string | Uint8Array, { surface = false }: ReadOptions = {}): Promise<Scene> {
  return read(source, SCENE_CODES, (file) => knownScene(file, surface));
}

function knownScene(file: BlendFile, surface: boolean): Scene {
  const { version } = file.format;
  const changed = () =>
    tooNew(
      `Blender ${Math.floor(version / 100)}.${version % 100} stores it in a way that this version of rigcheck does not know`,
    );
  if (file.minVersion > NEWEST_KNOWN) throw changed();
  try {
    return sceneOf(file, surface);
  } catch (error) {
    throw version > NEWEST_KNOWN && error instanceof FileError && error.fault.cause === "corrupt" ? changed() : error;
  }
}

/** The same as the `libraries` of `readScene`, for much less work. */
export function readLibraries(source: string | Uint8Array): Promise<Library[]> {
  return read(source, new Set(["LI"]), librariesOf);
}

/** Roughly how much there is to read in a file once it is unpacked, or 0 when that cannot be told. */
export function unpackedSize(path: string): number {
  const closers: (() => void)[] = [];
  try {
    return statedSize(openFile(path, closers));
  } catch {
    return 0;
  } finally {
    for (const close of closers) close();
  }
}

async function read<T>(
  source: string | Uint8Array,
  codes: ReadonlySet<string>,
  take: (file: BlendFile) => T,
): Promise<T> {
  const closers: (() => void)[] = [];
  try {
    const raw = typeof source === "string" ? openFile(source, closers) : inMemory(source);
    if (raw.size > LIMITS.fileBytes) throw tooLarge("fileBytes");
    const container = await openContainer(raw, codes);
    closers.push(container.close);
    return take(new BlendFile(container));
  } catch (error) {
    throw asFileError(error);
  } finally {
    for (const close of closers) close();
  }
}

function openFile(path: string, closers: (() => void)[]): RawFile {
  // Opening a named pipe would otherwise wait for a writer.
  const fd = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
  closers.push(() => closeSync(fd));
  const stats = fstatSync(fd);
  if (!stats.isFile()) throw unreadable(stats.isDirectory() ? "it is a folder" : "it is not an ordinary file");
  const arena = new Arena();
  closers.push(() => arena.release());
  const { allocate } = arena;
  return { size: stats.size, read: (offset, length) => readAt(fd, offset, length, allocate), allocate };
}

function inMemory(bytes: Uint8Array): RawFile {
  return { size: bytes.length, read: (offset, length) => Buffer.from(bytes.buffer, bytes.byteOffset + offset, length) };
}
