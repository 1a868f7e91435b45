import { remembering } from "../core/memo.js";

export type Side = "left" | "right";

/** Where a name says left or right. */
export interface SideMark {
  side: Side;
  /** The name of the other side. */
  twin: string;
  /** The name without the mark and its separator. */
  stem: string;
  /** How the left side is spelt, with `*` for the rest of the name: `*.L`, `l_*`, `Left*`. */
  style: string;
  /** The mark is a word of its own, unlike the end of `upright`. */
  distinct: boolean;
}

const isSeparator = (text: string): boolean => text === "." || text === "_" || text === "-" || text === " ";
const isDigit = (character = ""): boolean => character >= "0" && character <= "9";
const LETTERS: Record<string, string> = { l: "r", r: "l", L: "R", R: "L" };

function opposite(mark: string): string {
  if (mark.length === 1) return LETTERS[mark] as string;
  const word = /^l/i.test(mark) ? "Right" : "Left";
  if (/^[a-z]/.test(mark)) return word.toLowerCase();
  return /^.[A-Z]/.test(mark) ? word.toUpperCase() : word;
}

function isBoundary(name: string, at: number): boolean {
  return !/^[A-Za-z][a-z]$|^[A-Z]{2}$/.test(name.slice(Math.max(0, at - 1), at + 1));
}

function markAt(name: string, start: number, end: number, number = ""): SideMark {
  const before = name.slice(0, start);
  const mark = name.slice(start, end);
  const after = name.slice(end);
  const side = mark[0] === "l" || mark[0] === "L" ? "left" : "right";
  const lead = isSeparator(name.charAt(start - 1)) ? name.charAt(start - 1) : "";
  const trail = isSeparator(name.charAt(end)) ? name.charAt(end) : "";
  return {
    side,
    twin: before + opposite(mark) + after + number,
    stem: (lead ? before.slice(0, -1) + after : before + after.slice(trail.length)) + number,
    style: `${before && `*${lead}`}${side === "left" ? mark : opposite(mark)}${after && `${trail}*`}`,
    distinct: (!before || !!lead || isBoundary(name, start)) && (!after || !!trail || isBoundary(name, end)),
  };
}

const byteLength = (text: string): number => (/^[ -~]*$/.test(text) ? text.length : Buffer.byteLength(text));

const MAY_HAVE_SIDE = /[ ._-][lr](?:$|\.\d)|^[lr][ ._-]|right|left/i;

/** The side as Blender reads it, for Symmetrize, Paste Flipped and the Mirror modifier. */
export const sideOf = remembering((fullName): SideMark | undefined => {
  if (!MAY_HAVE_SIDE.test(fullName) || (fullName.length < 3 && byteLength(fullName) < 3)) return undefined;
  const dot = fullName.lastIndexOf(".");
  const number = dot >= 0 && isDigit(fullName[dot + 1]) && isDigit(fullName.at(-1)) ? fullName.slice(dot) : "";
  const name = fullName.slice(0, fullName.length - number.length);
  if (/[ ._-][lrLR]$/.test(name)) return markAt(name, name.length - 1, name.length, number);
  if (/^[lrLR][ ._-]/.test(name)) return markAt(name, 0, 1, number);
  if (byteLength(name) <= 5) return undefined;
  for (const word of [/right/i, /left/i]) {
    const found = word.exec(name);
    const end = found ? found.index + found[0].length : 0;
    if (found && (found.index === 0 || end === name.length)) return markAt(name, found.index, end, number);
  }
  return undefined;
});

/** The name that Blender mirrors `name` to: itself when it has no side. */
export const flipName = (name: string): string => sideOf(name)?.twin ?? name;

const LOOSE_MARKS = [
  /(?<![A-Za-z0-9])[lrLR](?![A-Za-z0-9])/,
  /(?:Left|Right|(?<![A-Za-z])(?:left|right))(?![a-z])|(?<![A-Z])(?:LEFT|RIGHT)(?![A-Z])/,
  /(?<=[a-z0-9])[LR](?![A-Za-z])/,
];

/** The side as a person reads it: also in `mixamorig:LeftArm`, `arm.L.ik` and `armL`, and not in `upright`. */
export const apparentSideOf = remembering((name): SideMark | undefined => {
  const own = sideOf(name);
  if (own?.distinct) return own;
  for (const pattern of LOOSE_MARKS) {
    const found = pattern.exec(name);
    if (found && found[0] !== name) return markAt(name, found.index, found.index + found[0].length);
  }
  return undefined;
});
