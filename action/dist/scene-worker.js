import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);
import{workerData}from"node:worker_threads";var setup=workerData;"unpack"in setup?import("./unpack-thread-HFIZDTYG.js").then(({unpackAll})=>unpackAll(setup.unpack)):import("./judge-thread-V5G4B3QF.js").then(({serve})=>serve(setup.data,setup.presets));
