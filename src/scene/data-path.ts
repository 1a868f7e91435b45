import { fitted } from "../core/lists.js";
import { remembering } from "../core/memo.js";

/** One step of a data path. `pose.bones["a"]["b"]` is the attributes `pose` and `bones`, then the keys `a` and `b`. */
export type PathStep = { attribute: string } | { key: string } | { index: number };

const STEP = /\.?([A-Za-z_]\w*)|\["((?:[^"\\]|\\.)*)"\]|\[(-?\d+)\]/sy;
const ESCAPES: Record<string, string> = { n: "\n", t: "\t", r: "\r", a: "\x07", b: "\b", f: "\f" };

/** Undefined for a path that Blender could not parse either. */
export const parseDataPath = remembering((path): readonly PathStep[] | undefined => {
  const steps: PathStep[] = [];
  STEP.lastIndex = 0;
  while (STEP.lastIndex < path.length) {
    const match = STEP.exec(path);
    if (!match) return undefined;
    const { 1: attribute, 2: key, 3: index } = match;
    if (attribute !== undefined) steps.push({ attribute });
    else if (key !== undefined) steps.push({ key: unescapeKey(key) });
    else steps.push({ index: Number(index) });
  }
  return fitted(steps);
});

export function unescapeKey(key: string): string {
  if (!key.includes("\\")) return key;
  return key.replace(/\\(.)/gs, (_, letter: string) => ESCAPES[letter] ?? letter);
}

const POSE_BONE = /^pose\.bones\["((?:[^"\\]|\\.)*)"\]\.?(.*)$/s;
const SHAPE_KEY = /^key_blocks\["((?:[^"\\]|\\.)*)"\]\.?(.*)$/s;

/** The item that a path starts at, and what follows: `hand.L` and `location`. */
export interface PathHead {
  name: string;
  rest: string;
}

function headOf(pattern: RegExp, path: string): PathHead | undefined {
  const match = pattern.exec(path);
  return match ? { name: unescapeKey(match[1] ?? ""), rest: match[2] ?? "" } : undefined;
}

export const poseBoneOf = remembering((path): PathHead | undefined => headOf(POSE_BONE, path));
export const shapeKeyOf = (path: string): PathHead | undefined => headOf(SHAPE_KEY, path);
