import type { Linked, LinkedLibrary } from "../../scene/links.js";
import { LibraryLocator } from "../../scene/locate.js";
import type { Library, Scene } from "../../scene/scene.js";
import type { Tree } from "../../sources/tree.js";
import type { Cache } from "../cache.js";
import { faultOf } from "../errors.js";
import { lazy } from "../memo.js";

/** How much of the scenes already read is kept for the next file that links them. */
const KEPT_BYTES = 192 * 1024 * 1024;

/** Roughly what a scene takes in memory. */
function weightOf({ meshes, armatures, objects, actions, ids }: Scene): number {
  let bytes = 10_000 + ids.length * 200;
  for (const { geometry } of meshes)
    bytes += geometry ? geometry.vertexCount * 16 + geometry.weights.values.length * 8 : 0;
  for (const { bones } of armatures) bytes += bones.length * 1000;
  for (const { pose } of objects) bytes += 1500 + pose.length * 1000;
  for (const { slots } of actions) for (const { curves } of slots) bytes += curves.length * 300;
  return bytes;
}

const reader = lazy(() => import("../../blend/read.js"));

/** Reads the .blend files of one tree, and follows their links. */
export class Scenes {
  /** In the order of their last use. */
  readonly #kept = new Map<string, { scene: Scene; weight: number }>();
  #weight = 0;
  readonly locator = lazy(async () => new LibraryLocator(await this.tree.list()));

  constructor(
    readonly tree: Tree,
    readonly cache?: Cache,
  ) {}

  async read(file: string): Promise<Scene> {
    let entry = this.#kept.get(file);
    if (!entry) {
      const scene = await (await reader()).readScene(await this.tree.localPath(file));
      entry = { scene, weight: weightOf(scene) };
    }
    this.#forget(file);
    for (const oldest of this.#kept.keys())
      if (this.#weight + entry.weight > KEPT_BYTES) this.#forget(oldest);
      else break;
    this.#kept.set(file, entry);
    this.#weight += entry.weight;
    return entry.scene;
  }

  /** Gives `use` a scene that is good for judging the file, and only while `use` runs. */
  async skim<T>(file: string, use: (scene: Scene) => Promise<T>, unpacked?: Uint8Array): Promise<T> {
    const kept = this.#kept.get(file);
    if (kept) return use(kept.scene);
    const { skimScene } = await reader();
    const stored = async (): Promise<T> => skimScene(await this.tree.localPath(file), use);
    // The cause of a fault can lie in how the file is stored.
    return unpacked ? skimScene(unpacked, use).catch(stored) : stored();
  }

  #forget(file: string): void {
    this.#weight -= this.#kept.get(file)?.weight ?? 0;
    this.#kept.delete(file);
  }

  /** With the triangles that pictures need. */
  async #readSurface(file: string): Promise<Scene> {
    return (await reader()).readScene(await this.tree.localPath(file), { surface: true });
  }

  /** What a file links. Remembered by content, since every pull request asks it of files that it does not touch. */
  async librariesOf(file: string): Promise<Library[]> {
    const key = ["libraries", this.cache && (await this.tree.contentId(file))];
    const known = this.cache?.get<Library[]>(key) ?? this.#kept.get(file)?.scene.libraries;
    if (known) return known;
    const libraries = await (await reader()).readLibraries(await this.tree.localPath(file));
    this.cache?.set(key, libraries);
    return libraries;
  }

  /** A file with every library of the project that it reaches. */
  async link(file: string, scene?: Scene, { surface = false } = {}): Promise<Linked> {
    const read = (name: string): Promise<Scene> => (surface ? this.#readSurface(name) : this.read(name));
    const root: Linked = { file, scene: scene ?? (await read(file)), libraries: [] };
    const reached = new Map([[file, root]]);
    for (const from of reached.values()) {
      for (const library of from.scene.libraries) {
        const entry: LinkedLibrary = { library, ...(await this.locator()).locate(from.file, library) };
        from.libraries.push(entry);
        if (entry.file === undefined) continue;
        try {
          entry.linked = reached.get(entry.file) ?? {
            file: entry.file,
            scene: await read(entry.file),
            libraries: [],
          };
          reached.set(entry.file, entry.linked);
        } catch (error) {
          entry.fault = faultOf(error);
        }
      }
    }
    return root;
  }

  /** As `link`, and undefined for a file that cannot be read. */
  async tryLink(file: string, { surface = false } = {}): Promise<Linked | undefined> {
    try {
      return await this.link(file, undefined, { surface });
    } catch (error) {
      faultOf(error);
      return undefined;
    }
  }
}

/** The given files and all that they link, each once. */
export function closureOf(roots: Iterable<Linked>): Set<Linked> {
  const reached = new Set(roots);
  for (const { libraries } of reached) for (const { linked } of libraries) if (linked) reached.add(linked);
  return reached;
}
