import { spawnSync } from "node:child_process";
import { CLEAN_ENV, CLI, project } from "./project.js";

/** Runs the command after a script that prints what it sees to stderr, as lines of JSON. */
export function watch(script, files, args) {
  const watcher = project({ "watcher.cjs": script }).path("watcher.cjs");
  const options = { cwd: project(files).dir, env: CLEAN_ENV, encoding: "utf8" };
  const { stdout, stderr } = spawnSync(process.execPath, ["-r", watcher, CLI, ...args], options);
  return { stdout, seen: stderr.split("\n").flatMap((line) => (line ? JSON.parse(line) : [])) };
}
