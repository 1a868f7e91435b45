import { createRequire } from "node:module";
import type { RE2JS } from "re2js";
import { assetPath } from "./assets.js";
import { lazy } from "./memo.js";

// Few projects have patterns, and rules cannot await, so the engine ships as a file to require on first use.
const engine = lazy((): typeof RE2JS => createRequire(import.meta.filename)(assetPath("re2js.cjs")).RE2JS);

const compiled = new Map<string, RE2JS>();
const MAX_REMEMBERED = 1000;

export function compilePattern(source: string): RE2JS {
  let pattern = compiled.get(source);
  if (!pattern) {
    if (compiled.size >= MAX_REMEMBERED) compiled.clear();
    pattern = engine().compile(source);
    compiled.set(source, pattern);
  }
  return pattern;
}

/** Whether a user's regular expression matches anywhere in the text. It takes linear time. */
export function matches(source: string, text: string): boolean {
  return compilePattern(source).matcher(text).find();
}
