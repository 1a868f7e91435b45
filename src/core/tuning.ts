import { readdirSync } from "node:fs";
import { getPriority, setPriority } from "node:os";
import { setFlagsFromString } from "node:v8";

let allowed = false;

/** Only a process of rigcheck's own may have its engine tuned, never that of a program which calls `check`. */
export function allowTuning(): void {
  allowed = true;
}

/**
 * Most runs end within a second or two, so Node 20 is told to optimise only hotter code, and in smaller pieces.
 * No flag of the garbage collector may be here: one that changes during a collection can crash the process.
 */
const FLAGS = ["--interrupt-budget=150000", "--no-turbo-inlining", "--wasm-tiering-budget=1000000000"];

/**
 * Later releases of Node have a cheap middle tier, and other flags.
 * Stored bytecode is refused once a flag has changed, so call it only when every thread has loaded.
 */
export function tuneForShortRun(): void {
  if (allowed && process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.join(" "));
  allowed = false;
}

/** More would starve them on a busy machine, and a collection waits for its helpers. */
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
