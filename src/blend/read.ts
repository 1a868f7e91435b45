import { FileError } from "../core/errors.js";
import type { Library, Scene } from "../scene/scene.js";
import { withFile } from "./container/file.js";
import { NEWEST_KNOWN } from "./container/format.js";
import { openContainer } from "./container/open.js";
import { CACHE_BYTES } from "./container/pages.js";
import { asFileError, tooNew } from "./faults.js";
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

/**
 * Gives `use` a Scene for the rules, which never look at most of one. Its bulky parts are read on demand, and it lacks
 * the digests that only a diff needs. It must not be kept or copied. Damage in a part that nothing asks for goes unseen.
 * With `keepLinked`, a file that links others gives an ordinary Scene.
 */
export async function skimScene<T>(
  source: string | Uint8Array,
  use: (scene: Scene) => T | Promise<T>,
  { keepLinked = false } = {},
): Promise<T> {
  const outcome = await read(source, SCENE_CODES, async (file) => {
    // What is left for later holds on to its pages.
    file.onDemand = file.pages.size <= CACHE_BYTES && !(keepLinked && file.ids.some(({ library }) => library));
    const scene = knownScene(file, false);
    try {
      return { result: await use(scene) };
    } catch (error) {
      return { error };
    }
  });
  if ("result" in outcome) return outcome.result as T;
  // If `use` tripped over damage, this names it.
  await readScene(source);
  throw outcome.error;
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

async function read<T>(
  source: string | Uint8Array,
  codes: ReadonlySet<string>,
  take: (file: BlendFile) => T | Promise<T>,
): Promise<T> {
  try {
    return await withFile(source, async (raw) => {
      if (raw.size > LIMITS.fileBytes) throw tooLarge("fileBytes");
      const container = await openContainer(raw, codes);
      try {
        return await take(new BlendFile(container));
      } finally {
        container.close();
      }
    });
  } catch (error) {
    throw asFileError(error);
  }
}
