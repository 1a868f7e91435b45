import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { appendFileSync, cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative } from "node:path";
import { build } from "esbuild";
import { type OutputChunk, type Plugin, rolldown } from "rolldown";
import { ASSETS } from "../src/core/assets.js";
import { COMMON, licences, ROOT } from "./bundle.js";
import { SUBSTITUTES } from "./substitutes.js";

/** Runs that between them reach the code of most real ones. What they compile is stored. */
const WARM_UPS = [
  ["commit-msg", "-"],
  ["--no-cache", "examples", "test/blend/fixtures"],
];

/** Each file costs time, so what runs together is one: these modules, and what they import that no earlier group has. */
const GROUPS = {
  base: /src.core.(errors|lists|memo|words)\.ts$/,
  container: /src.blend.container.(file|whole)\.ts$/,
  core: /src.(cli.commands.check|report.pretty|sources.walk)\.ts$/,
  rule: /src.core.(option|rule|pattern|suggest)\.ts$|rules.rigify._types\.ts$/,
  find: /src.addon.find\.ts$/,
  rigs: /(rules.(rigs|file)\.generated|src.blend.read)\.ts$/,
  addons: /(rules.addons\.generated|src.addon.(load|suppressions))\.ts$/,
};

const substitutes: Plugin = {
  name: "substitutes",
  async load(path) {
    const code = await SUBSTITUTES.find(({ filter }) => filter.test(path))?.source(path);
    return code === undefined ? undefined : { code, moduleType: "js" };
  },
};

/** Bytecode can be stored for scripts alone, and esbuild splits only ES modules. */
async function scripts(): Promise<OutputChunk[]> {
  await using program = await rolldown({
    cwd: ROOT,
    input: { command: "src/cli/main.ts", worker: "src/core/scene-worker.ts" },
    platform: "node",
    resolve: { mainFields: ["module", "main"], symlinks: false },
    transform: { target: "node20.19", define: { WORKER_FILE: '"cli.cjs"', "import.meta.filename": "launcherFile" } },
    plugins: [substitutes],
    logLevel: "warn",
  });
  const { output } = await program.generate({
    format: "cjs",
    strict: true,
    // V8 checks at each use of a `const` that it has been set.
    topLevelVar: true,
    dynamicImportInCjs: false,
    entryFileNames: "cli-[name].cjs",
    chunkFileNames: "cli-[name]-[hash].cjs",
    codeSplitting: {
      groups: Object.entries(GROUPS).map(([name, test], index) => ({ name, test, priority: 9 - index })),
    },
    comments: false,
    minify: { mangle: false, compress: true },
  });
  return output.filter((file) => file.type === "chunk");
}

const inAscii = (code: string): string =>
  code.replace(/[\u0080-\uffff]/g, (char) => `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`);

const EXAMPLE_COPIES = 16;

/** Bytecode also notes which functions ran often, so this has as many classes and as much code as a real add-on. */
function writeWarmUpAddon(dir: string): void {
  const example = join(ROOT, "examples/addons/pose_tools");
  const main = join(dir, "__init__.py");
  cpSync(example, dir, { recursive: true });
  cpSync(join(ROOT, ASSETS.blender), join(dir, "scripts"), { recursive: true });
  for (let copy = 0; copy < EXAMPLE_COPIES; copy++) {
    cpSync(join(example, "__init__.py"), join(dir, `copy_${copy}.py`));
    appendFileSync(main, `from . import copy_${copy}\n`);
  }
}

/** The command: scripts beside the library in dist/, whose assets they share, with their launcher and bytecode. */
export async function buildCli(): Promise<void> {
  const dist = join(ROOT, "dist");
  const launcher = join(dist, "cli.cjs");
  await build({ ...COMMON, entryPoints: ["src/cli/launcher.cts"], outfile: launcher, format: "cjs" });
  const chunks = await scripts();
  const id = createHash("sha256").update(readFileSync(join(dist, "assets", "build-id")));
  for (const { fileName, code } of chunks) {
    writeFileSync(join(dist, fileName), `(function (exports, require, module, launcherFile) {${inAscii(code)}\n})`);
    id.update(code);
  }
  writeFileSync(join(dist, "assets", "build-id"), `${id.digest("hex")}\n`);
  // It holds all that the library does, and more.
  const inputs = chunks.flatMap(({ moduleIds }) => moduleIds.map((file) => relative(ROOT, file).replaceAll("\\", "/")));
  writeFileSync(join(dist, "LICENSES.txt"), licences(inputs));
  // These only make later runs faster, so their outcome does not matter here.
  const env = { ...process.env, RIGCHECK_STORE_BYTECODE: "1" };
  const warmUp = (cwd: string, args: string[]): unknown =>
    spawnSync(process.execPath, [launcher, ...args], { cwd, env, input: "fix: warm up" });
  for (const args of WARM_UPS) warmUp(ROOT, args);
  // Outside a repository, other code lists the files.
  const outside = mkdtempSync(join(tmpdir(), "rigcheck-build-"));
  try {
    writeWarmUpAddon(join(outside, "tools"));
    warmUp(outside, ["--no-cache"]);
  } finally {
    rmSync(outside, { recursive: true });
  }
}
