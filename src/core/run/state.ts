import type { BlenderEngine } from "../../blender/engine.js";
import { isUnder } from "../../sources/tree.js";
import { Cache } from "../cache.js";
import type { Config } from "../config/config.js";
import { lazy } from "../memo.js";
import type { CheckRequest } from "../request.js";

/** What the head and the base of one run share. */
export class Run {
  readonly config: Config;
  /** Unset for the whole project. */
  readonly paths?: readonly string[];
  /** The settings that findings depend on, for cache keys. */
  readonly fingerprint: string;
  readonly cache?: Cache;
  readonly scenesFromBlender: boolean;
  /** The Blender, once there has been work for it. */
  opened?: BlenderEngine;
  readonly #progress = { done: 0, total: 0 };

  constructor(readonly request: CheckRequest) {
    const { data, presets } = request.config;
    this.config = request.config;
    this.paths = request.paths?.includes("") ? undefined : request.paths;
    this.fingerprint = JSON.stringify([[...presets], data.rules, data.overrides, data.ignore]);
    this.cache = Cache.at(request.cacheDir);
    this.scenesFromBlender = request.blender?.scenes === "blender";
  }

  readonly isWanted = (file: string): boolean =>
    !this.config.isIgnored(file) && (this.paths?.some((path) => isUnder(file, path)) ?? true);

  /** Undefined when the run has no Blender. */
  readonly engine = lazy(async (): Promise<BlenderEngine | undefined> => {
    this.opened = await this.request.blender?.open();
    return this.opened;
  });

  /** Adds to the number of files that progress counts towards. */
  expect(files: number): void {
    this.#progress.total += files;
  }

  /** Called before each file. It throws when the run is cancelled. */
  async step(file: string, { counts = true } = {}): Promise<void> {
    this.request.onProgress?.({ ...this.#progress, file });
    if (counts) this.#progress.done++;
    // Reading blocks the thread, so signals and workers' answers get their turn between files.
    await new Promise(setImmediate);
    this.request.signal?.throwIfAborted();
  }
}
