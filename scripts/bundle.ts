import { createHash } from "node:crypto";
import { cpSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type BuildOptions, build, type Plugin } from "esbuild";
import { ASSETS, type AssetName, assetSource } from "../src/core/assets.js";
import { SUBSTITUTES } from "./substitutes.js";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** Entry points that the engine starts by file name, so every bundle of it needs them. */
const ENGINE_ENTRIES = { "scene-worker": "src/core/scene-worker.ts" };

// Bundled CommonJS packages still call `require` for Node's own modules.
const REQUIRE =
  'import{createRequire as __createRequire}from"node:module";const require=__createRequire(import.meta.url);';

const substitutes: Plugin = {
  name: "substitutes",
  setup({ onLoad }) {
    for (const { filter, source } of SUBSTITUTES)
      onLoad({ filter }, async ({ path }) => ({ contents: await source(path), resolveDir: dirname(path) }));
  },
};

export const COMMON: BuildOptions = {
  absWorkingDir: ROOT,
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  preserveSymlinks: true,
  minifyWhitespace: true,
  minifySyntax: true,
  lineLimit: 400,
  legalComments: "none",
  logLevel: "warning",
  plugins: [substitutes],
};

/** Bundles entry points with the engine, its assets and the licences of the packages inside. */
export async function bundle(outdir: string, entries: Record<string, string>, extra: BuildOptions = {}): Promise<void> {
  const out = resolve(ROOT, outdir);
  const { metafile, outputFiles } = await build({
    ...COMMON,
    entryPoints: { ...ENGINE_ENTRIES, ...entries },
    outdir: out,
    splitting: true,
    format: "esm",
    banner: { js: REQUIRE },
    define: { WORKER_FILE: '"scene-worker.js"' },
    ...extra,
    metafile: true,
    write: false,
  });
  rmSync(out, { recursive: true, force: true });
  mkdirSync(join(out, "assets"), { recursive: true });
  const digest = createHash("sha256");
  for (const { path, contents, text } of outputFiles) {
    writeFileSync(path, contents, { mode: text.startsWith("#!") ? 0o755 : 0o644 });
    digest.update(contents);
  }
  for (const name of Object.keys(ASSETS) as AssetName[]) {
    const source = assetSource(name);
    const filter = (file: string): boolean => !/__pycache__|_cache$/.test(file);
    cpSync(source, join(out, "assets", name), { recursive: true, filter });
    if (name.endsWith(".json")) digest.update(readFileSync(source));
  }
  // Cached results are valid only for the code that made them.
  writeFileSync(join(out, "assets", "build-id"), `${digest.digest("hex")}\n`);
  writeFileSync(join(out, "LICENSES.txt"), licences(Object.keys(metafile.inputs)));
}

/** `inputs` are the bundled files, from the root. */
export function licences(inputs: readonly string[]): string {
  const folders = inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []);
  const sections = [...new Set([...folders, "node_modules/re2js"])].sort().map((folder) => {
    const path = join(ROOT, folder);
    const { name, license } = JSON.parse(readFileSync(join(path, "package.json"), "utf8")) as Record<string, string>;
    const file = readdirSync(path).find((entry) => /^licen[cs]e/i.test(entry));
    const text = file ? readFileSync(join(path, file), "utf8").replaceAll("\r", "").trim() : "";
    return `${name} (${license})\n\n${text}\n`;
  });
  return sections.join(`\n${"-".repeat(80)}\n\n`);
}
