import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { faultyHero, HERO } from "../support/hero.js";
import { CLEAN_ENV, CLI, project } from "../support/project.js";
import { watch } from "../support/watch.js";

const NOT_BLOCKING = "import os, sys; os.set_blocking(1, False); os.execv(sys.argv[1], sys.argv[1:])";

it.each([
  ["blocks", []],
  ["does not block", ["python3", "-c", NOT_BLOCKING]],
])("gives a slow reader all of an output that is larger than a pipe that %s", async (_, launcher) => {
  const files = Object.fromEntries(Array.from({ length: 1500 }, (_, n) => [`${"x".repeat(100)}${n}.blend`, "junk"]));
  const [program, ...args] = [...launcher, process.execPath, CLI, "--no-cache", "--format", "json"];
  const child = spawn(program, args, { cwd: project(files).dir, env: CLEAN_ENV });
  const closed = once(child, "close");
  await once(child.stdout, "readable");
  await setTimeout(200);
  expect(JSON.parse(await text(child.stdout)).findings).toHaveLength(1500);
  expect(await closed).toEqual([1, null]);
});

it.each([
  [["--no-cache"], 1],
  [["--help"], 0],
])("keeps its status when nothing reads the output of %j", async (args, status) => {
  const child = spawn(process.execPath, [CLI, ...args], { cwd: project({ "a.blend": "junk" }).dir, env: CLEAN_ENV });
  child.stdout.destroy();
  const [closed, stderr] = await Promise.all([once(child, "close"), text(child.stderr)]);
  expect({ closed, stderr }).toEqual({ closed: [status, null], stderr: "" });
});

it.each([
  ["absent", (path) => rmSync(path)],
  ["not bytecode", (path) => writeFileSync(path, "junk".repeat(100))],
])("gives the same report when its stored bytecode is %s", (_, spoil) => {
  const dir = project({ [HERO]: faultyHero });
  const dist = project().path("dist");
  cpSync(dirname(CLI), dist, { recursive: true });
  const stored = readdirSync(dist, { recursive: true }).filter((path) => /^bytecode-.*\.cjs(\.cold)?$/.test(path));
  expect(stored).not.toEqual([]);
  for (const path of stored) spoil(join(dist, path));
  const options = { cwd: dir.dir, env: CLEAN_ENV, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(dist, "cli.cjs"), "--no-cache"], options);
  expect({ status, stdout, stderr }).toEqual({ ...dir.run(), status: 1 });
});

/** Prints each script that the launcher compiles, with the bytecode that it read just before. */
const WATCHER = `
const [fs, vm] = [require("node:fs"), require("node:vm")];
const { openSync } = fs;
let last;
fs.openSync = (path, ...rest) => openSync((last = path), ...rest);
vm.Script = class extends vm.Script {
  constructor(source, options) {
    super(source, options);
    const bytecode = this.cachedDataRejected === false ? (last.endsWith(".cold") ? "cold" : "warm") : "none";
    fs.writeSync(2, JSON.stringify({ name: options.filename, bytecode }) + "\\n");
  }
};`;

const rigs = (count) => Object.fromEntries(Array.from({ length: count }, (_, n) => [`${n}.blend`, faultyHero]));

it.each([
  ["three rigs", rigs(3), ["--no-cache"], "rigs", process.version.startsWith("v20.") ? "cold" : "warm"],
  ["four rigs", rigs(4), ["--no-cache"], "rigs", "warm"],
  ["an add-on", { "tools/__init__.py": "bl_info = {}\n" }, ["--no-cache"], "addons", "warm"],
  ["a message", { MSG: "fix: knee\n" }, ["commit-msg", "MSG"], "history", "warm"],
])("checks %s from stored bytecode", (_, files, args, part, kind) => {
  const { seen: scripts } = watch(WATCHER, files, args);
  const bytecodeOf = (start) => scripts.find(({ name }) => name.startsWith(`./cli-${start}`))?.bytecode;
  expect(["command", "core", part].map(bytecodeOf)).toEqual(["warm", "warm", kind]);
});
