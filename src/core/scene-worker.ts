import { workerData } from "node:worker_threads";
import type { ThreadSetup } from "./run/threads.js";

const setup = workerData as ThreadSetup;

// Each kind of thread loads only its own code.
if ("unpack" in setup) void import("./run/unpack-thread.js").then(({ unpackAll }) => unpackAll(setup.unpack));
else void import("./run/judge-thread.js").then(({ serve }) => serve(setup.data, setup.presets));
