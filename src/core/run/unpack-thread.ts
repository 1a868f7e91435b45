import { constants, setPriority } from "node:os";
import { parentPort } from "node:worker_threads";
import { withFile } from "../../blend/container/file.js";
import { unpackWhole } from "../../blend/container/whole.js";
import type { SizedJob } from "./threads.js";
import type { Unpacked } from "./unpacker.js";

/** Only on Linux does a thread have a priority of its own. */
function yieldToMainThread(): void {
  try {
    if (process.platform === "linux") setPriority(constants.priority.PRIORITY_LOW);
  } catch {
    // A sandbox may refuse, which costs only a little time.
  }
}

export async function unpackAll(jobs: readonly SizedJob[]): Promise<void> {
  yieldToMainThread();
  parentPort?.postMessage("ready");
  for (const { file, path, size } of jobs) {
    // The main thread reads a file that fails here, and names the fault.
    const bytes = await withFile(path, (raw) => unpackWhole(raw, size)).catch(() => undefined);
    if (bytes) parentPort?.postMessage({ file, bytes } satisfies Unpacked);
  }
}
