import { readdirSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

let allowed = false;
let tuned = false;
let capped = false;
let postponed = false;
let hadModel = false;

/** Only a process of rigcheck's own may have its engine tuned, never that of a program which calls `check`. */
export function allowTuning(): void {
  allowed = true;
}

/** Has the launcher take the bytecode that suits a short run. Call it before the rigs' code loads. */
export function expectFewFiles(): void {
  if (allowed) Reflect.set(globalThis, Symbol.for("rigcheck.fewFiles"), true);
}

/**
 * Most runs end within a second or two, so Node 20 is told to optimise only hotter code, in smaller pieces and fewer
 * passes. No flag may be here that switches a part of the garbage collector, or that two steps of a compilation must
 * agree on: a change during their work can crash the process.
 */
const FLAGS = [
  "--interrupt-budget=150000",
  "--no-turbo-inlining",
  "--no-turbo-inline-array-builtins",
  "--no-turbo-loop-peeling",
  "--no-turbo-splitting",
  "--no-turbo-store-elimination",
  "--regexp-tier-up-ticks=0",
  "--wasm-tiering-budget=1000000000",
];

/**
 * Later releases of Node have a cheap middle tier, and other flags.
 * Stored bytecode is refused once a flag has changed, so call it only when every thread has loaded.
 */
export function tuneForShortRun(): void {
  if (allowed && process.versions.v8.startsWith("11.")) {
    setFlagsFromString(FLAGS.join(" "));
    tuned = true;
  }
  allowed = false;
}

/**
 * Call it between files. In a short run, doubling the young generation past `bytes`, which counts both its halves, costs
 * more in fresh pages than it saves in collections. The flag is only a factor, which V8 reads each time that it would grow.
 */
export function capYoungGeneration(bytes: number): void {
  if (!tuned || capped) return;
  capped = getHeapSpaceStatistics().some(
    ({ space_name: name, space_size: size }) => name === "new_space" && size >= bytes,
  );
  if (capped) setFlagsFromString("--semi-space-growth-factor=1");
}

/**
 * Past the soft trigger V8 leaves a full collection to a task, and it is told to make none. It still collects when the
 * heap reaches its limit. These flags only decide when one starts, so they are safe to change.
 */
export function postponeFullCollections(): void {
  if (!tuned || postponed) return;
  postponed = true;
  setFlagsFromString("--incremental-marking-soft-trigger=1 --no-incremental-marking-task");
}

export function resumeFullCollections(): void {
  if (postponed) setFlagsFromString("--incremental-marking-soft-trigger=0 --incremental-marking-task");
  postponed = false;
}

/** Its model takes about 30 MiB. Much past that, V8 would wait no longer, and stop everything to collect. */
const SMALL_SOURCE_BYTES = 1 << 20;
const SMALL_YOUNG_BYTES = 8 << 20;

/**
 * Puts off full collections, which would free nothing of an add-on's model.
 * It holds for a run's first add-on, if that is small, until the event loop turns. Call the result between modules.
 */
export function tuneForModel(sourceBytes: number): () => void {
  const applies = tuned && !capped && !hadModel && sourceBytes <= SMALL_SOURCE_BYTES;
  hadModel = true;
  if (!applies) return () => {};
  postponeFullCollections();
  setImmediate(() => {
    resumeFullCollections();
    setFlagsFromString("--semi-space-growth-factor=2");
    capped = false;
  });
  return () => capYoungGeneration(SMALL_YOUNG_BYTES);
}

/** A collection waits for its helpers, so more would cost time on a busy machine: at 10, up to a third. */
const HELPERS_NICENESS = 5;

/**
 * For when the main thread has nearly all the work. V8 optimises in up to four threads, which would take turns with it.
 * Only on Linux does a thread have a priority of its own.
 */
export function favourMainThread(): void {
  if (!allowed || process.platform !== "linux") return;
  try {
    const priority = Math.min(19, getPriority() + HELPERS_NICENESS);
    for (const thread of readdirSync("/proc/self/task").map(Number))
      if (thread !== process.pid) setPriority(thread, priority);
  } catch {
    // A sandbox may refuse, which costs only a little time.
  }
}
