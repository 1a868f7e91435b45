import { availableParallelism } from "node:os";
import { Worker } from "node:worker_threads";
import type { PresetName } from "../../../rules/presets/index.js";
import { workerEntry } from "../assets.js";
import type { ConfigData } from "../config/config.js";

export interface Job {
  file: string;
  path: string;
}

/** With what the file says that it unpacks to. */
export type SizedJob = Job & { size: number };

/** A thread either judges files under a config, or unpacks some. */
export type ThreadSetup = { data: ConfigData; presets: PresetName[] } | { unpack: SizedJob[] };

export const spareCores = (): number => availableParallelism() - 1;

/** Undefined when run from source. */
export function startThread(workerData: ThreadSetup): Worker | undefined {
  const entry = workerEntry();
  // It prints nothing, so its output is not joined to ours, which would have to be opened for that.
  const options = { workerData, execArgv: [], argv: ["\0worker"], stdout: true, stderr: true };
  return entry ? new Worker(entry, options) : undefined;
}
