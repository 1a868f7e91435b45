// One by one, so that the build writes each number where it is used.
export const TAB = 9;
export const LF = 10;
export const FORM_FEED = 12;
export const CR = 13;
export const SPACE = 32;
export const QUOTE = 34;
export const HASH = 35;
export const APOSTROPHE = 39;
export const DOT = 46;
export const EQUALS = 61;
export const BACKSLASH = 92;

/** One of `,.:=`. */
export const MARK = 1;
export const OPENER = 2;
export const CLOSER = 3;
/** The last two are what a name is made of. */
export const LETTER = 4;
export const DIGIT = 5;

/** By a character's code. */
export const ROLES = new Uint8Array(256)
  .fill(LETTER, 65, 91)
  .fill(LETTER, 97, 123)
  .fill(LETTER, 95, 96)
  .fill(DIGIT, 48, 58);

/** The token that a mark or a bracket is, by its code. */
export const SINGLES = new Array<string>(256).fill("");

for (const [role, marks] of [
  [MARK, [",", ".", ":", "="]],
  [OPENER, ["(", "[", "{"]],
  [CLOSER, [")", "]", "}"]],
] as const) {
  for (const mark of marks) {
    ROLES[mark.charCodeAt(0)] = role;
    SINGLES[mark.charCodeAt(0)] = mark;
  }
}
