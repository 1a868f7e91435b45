// Times the built CLI on generated files, at a tenth of studio scale and at the whole. Needs Blender on the host.
//   tsx bench/scale.ts [--keep FOLDER] [--only TEXT] [--runs 3]
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, mkdtempSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { byteSize } from "../src/core/words.js";
import { type Generator, type Packing, writeDenseMesh, writeLargeRig, writePackedImages } from "./generate/index.js";

const CLI = fileURLToPath(new URL("../dist/cli.cjs", import.meta.url));
const REPORT_USAGE = `data:text/javascript,import{writeSync}from"node:fs";import{isMainThread}from"node:worker_threads";
  if(isMainThread)process.on("exit",()=>writeSync(3,JSON.stringify(process.resourceUsage())))`;

const CASES: [title: string, write: Generator, packing: Packing][] = [
  ["1 GiB of packed images", writePackedImages, "plain"],
  ["1 GiB of packed images", writePackedImages, "zstd"],
  ["1 GiB of packed images", writePackedImages, "gzip"],
  ["2 million weighted vertices", writeDenseMesh, "plain"],
  ["2 million weighted vertices", writeDenseMesh, "zstd"],
  ["10,000 bones", writeLargeRig, "plain"],
];

const { values } = parseArgs({
  options: { keep: { type: "string" }, only: { type: "string", default: "" }, runs: { type: "string", default: "3" } },
});

function measure(folder: string, file: string) {
  const start = performance.now();
  const args = ["--import", REPORT_USAGE, CLI, "--no-cache", "--format", "json", file];
  const { status, output } = spawnSync(process.execPath, args, {
    cwd: folder,
    stdio: ["ignore", "pipe", "inherit", "pipe"],
    encoding: "utf8",
    maxBuffer: 1 << 28,
  });
  const seconds = (performance.now() - start) / 1000;
  // A refusal is quick too, so it must not pass for a result.
  if ((status !== 0 && status !== 1) || /"rule": ?"file\//.test(output[1] ?? ""))
    throw new Error(`${file} was not checked.`);
  const usage = JSON.parse(output[3] ?? "") as NodeJS.ResourceUsage;
  return { seconds, cpu: (usage.userCPUTime + usage.systemCPUTime) / 1e6, memory: usage.maxRSS * 1024 };
}

const folder = values.keep ?? mkdtempSync(join(tmpdir(), "rigcheck-scale-"));
mkdirSync(folder, { recursive: true });
console.log("| File | Share | Size | Time | CPU | Peak memory |\n|---|---|---|---|---|---|");
try {
  for (const [title, write, packing] of CASES) {
    if (!`${title}, ${packing}`.includes(values.only)) continue;
    for (const fraction of [0.1, 1]) {
      const file = `${title.split(" ").at(-1)}-${packing}-${fraction}.blend`;
      const path = join(folder, file);
      if (!existsSync(path)) await write(path, fraction, packing);
      const runs = Array.from({ length: Number(values.runs) }, () => measure(folder, file));
      const best = (key: "seconds" | "cpu") => `${Math.min(...runs.map((run) => run[key])).toFixed(2)} s`;
      const memory = byteSize(Math.max(...runs.map((run) => run.memory)));
      const cells = [
        `${title}, ${packing}`,
        fraction,
        byteSize(statSync(path).size),
        best("seconds"),
        best("cpu"),
        memory,
      ];
      console.log(`| ${cells.join(" | ")} |`);
      if (!values.keep) rmSync(path);
    }
  }
} finally {
  if (!values.keep) rmSync(folder, { recursive: true, force: true });
}
