import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { faultyHero } from "../support/hero.js";
import { watch } from "../support/watch.js";

/** Prints each change of flags, with V8's own digest of all flags after it. */
const WATCHER = `
const v8 = require("node:v8");
const { setFlagsFromString } = v8;
v8.setFlagsFromString = (flags) => {
  setFlagsFromString(flags);
  require("node:fs").writeSync(2, JSON.stringify({ flags, digest: v8.cachedDataVersionTag() }) + "\\n");
};`;

/** The tuning waits for the unpacking thread, so the check is made to wait for it too. */
const PATIENT = `
const threads = require("node:worker_threads");
require("node:os").availableParallelism = () => 2;
let loaded;
threads.Worker = class extends threads.Worker {
  constructor(...args) {
    super(...args);
    loaded = new Promise((resolve) => this.once("message", resolve));
  }
};
const soon = setImmediate;
globalThis.setImmediate = (next) => Promise.resolve(loaded).then(() => soon(next));`;

const addon = (name, lines) => ({
  [`${name}/__init__.py`]: `bl_info = {"name": "${name}", "blender": (4, 2, 0)}\nfrom . import a, b, c, d\n`,
  ...Object.fromEntries(["a", "b", "c", "d"].map((part) => [`${name}/${part}.py`, "x = f(y.z, [1])\n".repeat(lines)])),
});

function changesFor(files, summary = /Checked \d add-on/, extra = "") {
  const { stdout, seen } = watch(WATCHER + extra, files, ["--no-cache"]);
  expect(stdout).toMatch(summary);
  return seen;
}

const isTuned = process.versions.v8.startsWith("11.");

describe("the command's tuning of V8", () => {
  it("puts off full collections for the first add-on alone, and then undoes that", () => {
    const changes = changesFor({ ...addon("one", 3000), ...addon("two", 3000) });
    const expected = [/interrupt-budget/, /soft-trigger=1/, /growth-factor=1/, /soft-trigger=0/, /growth-factor=2/];
    expect(changes.map(({ flags }) => flags)).toEqual(
      isTuned ? expected.map((each) => expect.stringMatching(each)) : [],
    );
    expect(changes.at(-1)?.digest).toBe(changes[0]?.digest);
    expect(new Set(changes.map(({ digest }) => digest)).size).toBe(isTuned ? 4 : 0);
  });

  it("puts off full collections beside an unpacking thread, and then undoes that", () => {
    const packed = gzipSync(Buffer.concat([faultyHero, Buffer.alloc(5 << 20)]));
    const files = { "a.blend": packed, "b.blend": packed };
    const flags = changesFor(files, /Checked 2 \.blend files/, PATIENT).map(({ flags }) => flags);
    const expected = [/interrupt-budget/, /soft-trigger=1/, /soft-trigger=0/];
    expect(flags).toEqual(isTuned ? expected.map((each) => expect.stringMatching(each)) : []);
  });

  it("leaves the collector alone for a large add-on", () => {
    const flags = changesFor(addon("one", 17_000)).map(({ flags }) => flags);
    expect(flags).toEqual(isTuned ? [expect.stringMatching(/interrupt-budget/)] : []);
  });
});
