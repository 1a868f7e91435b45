import { existsSync, readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";

/** Files that ship beside the code, by name, with where the build copies each from. */
export const ASSETS = {
  blender: "src/blender/assets",
  "sets.generated.json": "src/addon/api/sets.generated.json",
  "types.generated.json": "src/addon/api/types.generated.json",
  "re2js.cjs": "npm:re2js",
} as const;

export type AssetName = keyof typeof ASSETS;

const here = dirname(import.meta.filename);

/** Where an asset is in a checkout. */
export function assetSource(name: AssetName): string {
  const source: string = ASSETS[name];
  return source.startsWith("npm:")
    ? createRequire(import.meta.filename).resolve(source.slice(4))
    : join(here, "../..", source);
}

/** Where an asset is now: beside the bundle, or in the checkout when run from source. */
export function assetPath(name: AssetName): string {
  const bundled = join(here, "assets", name);
  return existsSync(bundled) ? bundled : assetSource(name);
}

/** Identifies the bundled code. Undefined when run from source. */
export function buildId(): string | undefined {
  const file = join(here, "assets", "build-id");
  return existsSync(file) ? readFileSync(file, "utf8").trim() : undefined;
}

/** Set by the build. */
declare const WORKER_FILE: string | undefined;

/** What a worker thread runs. Undefined when run from source. */
export const workerEntry = (): string | undefined =>
  typeof WORKER_FILE === "string" ? join(here, WORKER_FILE) : undefined;
