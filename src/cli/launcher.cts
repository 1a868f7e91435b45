#!/usr/bin/env node
// Starts the bundled program from the bytecode that the build stored, so that a short run compiles little.
// It is CommonJS because Node takes longer to start an ES module.
const fs = require("node:fs") as typeof import("node:fs");
const { join } = require("node:path") as typeof import("node:path");
const { Script } = require("node:vm") as typeof import("node:vm");

/** Bytecode fits one build of Node alone. Any other compiles the source as usual. */
const STORE = join(__dirname, `bytecode-${process.version}-${process.platform}-${process.arch}`);
/** Real files reach far more of these than the build's own runs do. Of the others, only what ran is stored. */
const STORED_WHOLE = /cli-(addons|container|rigs)-/;
/**
 * Bytecode notes which functions ran often, and V8 turns those into machine code at their first call. On Node 20 that
 * repays only over several rigs, so a copy from before their code ran is kept too. `expectFewFiles` asks for that.
 */
const hasColdCopy = (name: string): boolean => name.startsWith("./cli-rigs-") && process.version.startsWith("v20.");
const FEW_FILES = Symbol.for("rigcheck.fewFiles");
/** Each takes Node a millisecond or two to load, and most runs call few of them. */
const ON_DEMAND = /^(node:)?(child_process|crypto|fs\/promises|module|os|v8|worker_threads)$/;

const loaded = new Map<string, { exports: unknown }>();

function load(name: string): unknown {
  if (ON_DEMAND.test(name)) return onDemand(name);
  if (!name.startsWith("./")) return require(name);
  let module = loaded.get(name);
  if (!module) {
    module = { exports: {} };
    loaded.set(name, module);
    compile(name).runInThisContext()(module.exports, load, module, __filename);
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

/** Each file is read into the memory of the one before, since fresh memory costs more than the reading. */
let room = Buffer.allocUnsafeSlow(1 << 20);

function read(path: string): Buffer {
  const fd = fs.openSync(path, "r");
  try {
    for (let filled = 0; ; ) {
      if (filled === room.length) room = Buffer.concat([room], 2 * filled);
      const got = fs.readSync(fd, room, filled, room.length - filled, null);
      if (got === 0) return room.subarray(0, filled);
      filled += got;
    }
  } finally {
    fs.closeSync(fd);
  }
}

function compile(name: string): import("node:vm").Script {
  const warm = join(STORE, name);
  const cold = `${warm}.cold`;
  const stored = FEW_FILES in globalThis && hasColdCopy(name) ? cold : warm;
  // The build makes it a function, and ASCII, which takes no decoding.
  const source = read(join(__dirname, name)).toString("latin1");
  // The bytecode keeps the file name, so it must not be a path of the machine that built it.
  const options = { filename: name, cachedData: fs.existsSync(stored) ? read(stored) : undefined };
  if (!process.env.RIGCHECK_STORE_BYTECODE) return new Script(source, options);

  const { setFlagsFromString } = require("node:v8") as typeof import("node:v8");
  if (STORED_WHOLE.test(name)) setFlagsFromString("--no-lazy");
  const script = new Script(source, options);
  setFlagsFromString("--lazy");
  fs.mkdirSync(STORE, { recursive: true });
  if (hasColdCopy(name) && !options.cachedData) fs.writeFileSync(cold, script.createCachedData());
  process.on("exit", () => fs.writeFileSync(warm, script.createCachedData()));
  return script;
}

// A worker thread starts here too, and is told so in its arguments.
load(process.argv[2] === "\0worker" ? "./cli-worker.cjs" : "./cli-command.cjs");
