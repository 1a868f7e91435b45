import type { Worker } from "node:worker_threads";
import type { Scene } from "../../scene/scene.js";
import type { Config } from "../config/config.js";
import type { Judgement } from "./judge.js";
import { type Job, spareCores, startThread } from "./threads.js";

/** A file's findings when they depend on no other .blend file, and otherwise its scene. */
export type Glance = Judgement | { scene: Scene };

/** A thread must load and warm up its own copy of the code, which this much work repays. */
const BYTES_A_WORKER = 48 * 1024 * 1024;
/** On two cores a worker takes the one on which V8 optimises the main thread's code, so it needs more. */
const BYTES_ON_TWO_CORES = 128 * 1024 * 1024;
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
    const work = sizes.reduce((sum, size) => sum + size + BYTES_A_FILE, 0);
    const repaid = Math.min(MAX_WORKERS, sizes.length - 1, Math.floor(work / BYTES_A_WORKER));
    if (repaid < 1 || (spareCores() === 1 && work < BYTES_ON_TWO_CORES)) return [];
    const setup = { data: config.data, presets: [...config.presets] };
    return Array.from({ length: Math.min(repaid, spareCores()) }, () => startThread(setup))
      .filter((thread) => thread !== undefined)
      .map((thread) => new SceneWorker(thread));
  }

  private constructor(thread: Worker) {
    this.ready = new Promise((resolve) => this.#waiting.push(resolve));
    const ended = (): void => {
      this.#alive = false;
      for (const resolve of this.#waiting.splice(0)) resolve(undefined);
    };
    this.#worker = thread
      .on("message", (answer: Glance | undefined) => this.#waiting.shift()?.(answer))
      .on("error", ended)
      .on("exit", ended);
  }

  /** Undefined when the file cannot be read or the thread has died, and the caller must do the work. */
  async glance(job: Job): Promise<Glance | undefined> {
    if (!this.#alive) return undefined;
    this.#worker.postMessage(job);
    return new Promise((resolve) => this.#waiting.push(resolve));
  }

  stop(): void {
    void this.#worker.terminate();
  }
}
