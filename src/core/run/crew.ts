import { MAX_POINTER_BYTES } from "../../sources/lfs-pointer.js";
import type { Tree } from "../../sources/tree.js";
import type { Config } from "../config/config.js";
import { type SizedJob, spareCores } from "./threads.js";
import { Unpacker } from "./unpacker.js";
import { SceneWorker } from "./workers.js";

/** The threads that help with some files: workers for much work, an unpacker for less, and none for little. */
export interface Crew {
  workers: SceneWorker[];
  unpacker?: Unpacker;
  /** In the order for the main thread. The others start from the end. */
  files: string[];
}

const bySize = (a: { size: number }, b: { size: number }): number => a.size - b.size;

export async function crewFor(files: readonly string[], tree: Tree, config: Config): Promise<Crew> {
  if (files.length < 2 || spareCores() === 0) return { workers: [], files: [...files] };
  const jobs = files.map((file) => ({ file, size: tree.sizeOf?.(file) ?? 0 }));
  const workers = SceneWorker.startFor(
    jobs.map(({ size }) => size),
    config,
  );
  const { unpackedSize } = await import("../../blend/container/whole.js");
  const packed: SizedJob[] = [];
  for (const job of jobs) {
    // A pointer would be downloaded.
    const path = job.size < MAX_POINTER_BYTES ? undefined : await tree.localPath(job.file).catch(() => undefined);
    const size = path === undefined ? undefined : await unpackedSize(path);
    if (path !== undefined && size !== undefined) packed.push(Object.assign(job, { path, size }));
  }
  const unpacker = workers.length === 0 ? Unpacker.startFor(packed.sort(bySize)) : undefined;
  // Other threads take the largest files, so that the main thread is free to hand out more and all end together.
  if (workers.length > 0) jobs.sort(bySize);
  // The main thread starts with the files that need no unpacking.
  if (unpacker)
    return { workers, unpacker, files: [...jobs.filter((job) => !("path" in job)), ...packed].map(({ file }) => file) };
  return { workers, files: jobs.map(({ file }) => file) };
}
