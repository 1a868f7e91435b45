import type { Worker } from "node:worker_threads";
import { type SizedJob, startThread } from "./threads.js";

/** What the thread sends for each file that it has unpacked. */
export interface Unpacked {
  file: string;
  bytes: Uint8Array;
}

/** Unpacking less than this takes no longer than starting a thread. */
const LEAST_BYTES = 8 << 20;
/** All that it unpacks may be in memory at once. */
const MOST_BYTES = 128 << 20;
/** A larger file is mostly images, which the reader skips. */
const MOST_BYTES_A_FILE = 32 << 20;

/** A thread that unpacks compressed files ahead of their turn. It has little code to warm up, unlike one that judges. */
export class Unpacker {
  readonly #done = new Map<string, Uint8Array>();
  /** Settles when it has loaded, or has failed to. */
  readonly ready: Promise<unknown>;

  /** Undefined when it would not repay. `jobs` are the compressed files, in the order that they will be checked. */
  static startFor(jobs: readonly SizedJob[]): Unpacker | undefined {
    let total = 0;
    const taken = jobs.toReversed().filter(({ size }) => {
      const fits = size <= MOST_BYTES_A_FILE && total + size <= MOST_BYTES;
      if (fits) total += size;
      return fits;
    });
    const thread = total >= LEAST_BYTES ? startThread({ unpack: taken }) : undefined;
    return thread && new Unpacker(thread);
  }

  private constructor(private readonly thread: Worker) {
    this.ready = new Promise((resolve) => thread.once("message", resolve).on("error", resolve).on("exit", resolve));
    thread.on("message", (message: Unpacked | "ready") => {
      if (message !== "ready") this.#done.set(message.file, message.bytes);
    });
  }

  /** Undefined if it has not got that far. Nothing waits for it. */
  take(file: string): Uint8Array | undefined {
    const bytes = this.#done.get(file);
    this.#done.delete(file);
    return bytes;
  }

  stop(): void {
    void this.thread.terminate();
  }
}
