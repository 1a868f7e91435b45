import { readdirSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { getHeapSpaceStatistics, setFlagsFromString } from "node:v8";

let allowed = false;
let mayCap = false;

/** Only a process of rigcheck's own may have its engine tuned, never that of a program which calls `check`. */
export function allowTuning(): void {
  allowed = true;
}

/**
 * Most runs end within a second or two, so Node 20 is told to optimise only hotter code, and in smaller pieces.
 * No flag may be here that switches a part of the garbage collector, or that the compiler reads in its own threads:
 * a change during their work can crash the process.
 */
const FLAGS = [
  "--interrupt-budget=150000",
  "--no-turbo-inlining",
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
    mayCap = true;
  }
  allowed = false;
}

/** Both halves, at half the size that V8 would let them reach. */
const YOUNG_BYTES = 16 << 20;

/**
 * Call it between files. In a run of a second, doubling the young generation once more costs more in fresh pages than
 * it saves in collections. The flag is only a factor, which V8 reads once each time that it would grow.
 */
export function capYoungGeneration(): void {
  if (!mayCap) return;
  if (
    !getHeapSpaceStatistics().some(
      ({ space_name: name, space_size: size }) => name === "new_space" && size >= YOUNG_BYTES,
    )
  )
    return;
  setFlagsFromString("--semi-space-growth-factor=1");
  mayCap = false;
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
