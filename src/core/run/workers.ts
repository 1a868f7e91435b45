import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { PresetName } from "../../../rules/presets/index.js";
import { workerEntry } from "../assets.js";
import type { Config, ConfigData } from "../config/config.js";
import type { Glance } from "./judge.js";

export interface WorkerSetup {
  data: ConfigData;
  presets: PresetName[];
}

export interface Job {
  file: string;
  path: string;
}

/** A thread must load and warm up its own copy of the code, which this much work repays. */
const BYTES_A_WORKER = 48 * 1024 * 1024;
/** What opening and judging any file costs, as if it were this much larger. */
const BYTES_A_FILE = 512 * 1024;
const MAX_WORKERS = 7;

/** A second thread that reads and judges files. */
export class SceneWorker {
  readonly #worker: Worker;
  readonly #waiting: ((answer: Glance | undefined) => void)[] = [];
  #alive = true;
  /** Settles when it can take work, or has failed to start. */
  readonly ready: Promise<unknown>;

  /** As many as these files repay, beside the main thread. */
  static startFor(sizes: readonly number[], config: Config): SceneWorker[] {
    const entry = workerEntry();
    const work = sizes.reduce((sum, size) => sum + size + BYTES_A_FILE, 0);
    const wanted = Math.min(
      MAX_WORKERS,
      availableParallelism() - 1,
      sizes.length - 1,
      Math.floor(work / BYTES_A_WORKER),
    );
    return entry ? Array.from({ length: Math.max(0, wanted) }, () => new SceneWorker(entry, config)) : [];
  }

  private constructor(entry: string, config: Config) {
    const workerData: WorkerSetup = { data: config.data, presets: [...config.presets] };
    this.ready = new Promise((resolve) => this.#waiting.push(resolve));
    const ended = (): void => {
      this.#alive = false;
      for (const resolve of this.#waiting.splice(0)) resolve(undefined);
    };
    this.#worker = new Worker(entry, { workerData, execArgv: [], argv: ["\0worker"] })
      .on("message", (answer: Glance) => this.#waiting.shift()?.(answer))
      .on("error", ended)
      .on("exit", ended);
  }

  /** Undefined when the thread has died, and the caller must do the work. */
  async glance(job: Job): Promise<Glance | undefined> {
    if (!this.#alive) return undefined;
    this.#worker.postMessage(job);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
