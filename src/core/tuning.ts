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
