import { setFlagsFromString } from "node:v8";

let allowed = false;

/** Only a process of rigcheck's own may have its engine tuned, never that of a program which calls `check`. */
export function allowTuning(): void {
  allowed = true;
}

/** Most runs end within a second or two, and Node 20 spends half of that on work that only a long one repays. */
const FLAGS = [
  // Optimise only code that is hotter, and in smaller pieces.
  "--interrupt-budget=300000",
  "--no-turbo-inlining",
  "--wasm-tiering-budget=1000000000",
  // A pause harms nothing here, and one collection costs less than many steps.
  "--no-incremental-marking",
  // Each change of mind about where to allocate throws optimised code away.
  "--no-allocation-site-pretenuring",
];

/**
 * Later releases of Node have a cheap middle tier, and other flags.
 * Stored bytecode is refused once a flag has changed, so call it only when every thread has loaded.
 */
export function tuneForShortRun(): void {
  if (allowed && process.versions.v8.startsWith("11.")) setFlagsFromString(FLAGS.join(" "));
  allowed = false;
}
