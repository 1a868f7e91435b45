import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { expect, it } from "vitest";
import { faultyHero, HERO } from "../support/hero.js";
import { CLEAN_ENV, CLI, project } from "../support/project.js";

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
  const stored = readdirSync(dist, { recursive: true }).filter((path) => /^bytecode-.*\.cjs$/.test(path));
  expect(stored).not.toEqual([]);
  for (const path of stored) spoil(join(dist, path));
  const options = { cwd: dir.dir, env: CLEAN_ENV, encoding: "utf8" };
  const { status, stdout, stderr } = spawnSync(process.execPath, [join(dist, "cli.cjs"), "--no-cache"], options);
  expect({ status, stdout, stderr }).toEqual({ ...dir.run(), status: 1 });
});
