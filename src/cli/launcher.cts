#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build stored, so that a short run compiles little.
// It is CommonJS because Node takes longer to start an ES module.
const { existsSync, mkdirSync, readFileSync, writeFileSync } = require("node:fs") as typeof import("node:fs");
const { join } = require("node:path") as typeof import("node:path");
const { pathToFileURL } = require("node:url") as typeof import("node:url");
const { Script } = require("node:vm") as typeof import("node:vm");

/** Bytecode fits one build of Node alone. Any other compiles the source as usual. */
const STORE = join(__dirname, `bytecode-${process.version}-${process.platform}-${process.arch}`);
/** Real files reach far more of these than the build's own runs do. Of the others, only what ran is stored. */
const STORED_WHOLE = /cli-(addons|container|rigs)-/;
/** Each takes Node a millisecond or two to load, and most runs call few of them. */
const ON_DEMAND = /^(node:)?(child_process|crypto|fs\/promises|os|v8|worker_threads)$/;

const moduleUrl = pathToFileURL(__filename).href;
const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (ON_DEMAND.test(name)) return onDemand(name);
  if (!name.startsWith("./")) return require(name);
  let module = loaded.get(name);
  if (!module) {
    module = { exports: {} };
    loaded.set(name, module);
    compile(name).runInThisContext()(module.exports, load, module, moduleUrl);
  }
  return module.exports;
}

function onDemand(name: string): object {
  // The stand-in asks once, and from then on inherits from the module itself.
  const standIn: object = Object.create(
    new Proxy({}, { get: (_, key) => Object.setPrototypeOf(standIn, require(name))[key] }),
  );
  return standIn;
}

function compile(name: string): import("node:vm").Script {
  const stored = join(STORE, name);
  // The build makes it ASCII, which takes no decoding.
  const source = `(function (exports, require, module, moduleUrl) {${readFileSync(join(__dirname, name), "latin1")}\n})`;
  // The bytecode keeps the file name, so it must not be a path of the machine that built it.
  const options = { filename: name, cachedData: existsSync(stored) ? readFileSync(stored) : undefined };
  if (!process.env.RIGCHECK_STORE_BYTECODE) return new Script(source, options);

  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  if (STORED_WHOLE.test(name)) setFlagsFromString("--no-lazy");
  const script = new Script(source, options);
  setFlagsFromString("--lazy");
  mkdirSync(STORE, { recursive: true });
  process.on("exit", () => writeFileSync(stored, script.createCachedData()));
  return script;
}

// A worker thread starts here too, and is told so in its arguments.
load(process.argv[2] === "\0worker" ? "./cli-worker.cjs" : "./cli-command.cjs");
