import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import type { Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault } from "./_commits.js";

const options = { max: option("The most characters in a header or title.", (z) => z.int().min(1), 100) };

/** An accent counts with its letter, however the text was typed. */
export const lettersIn = (text: string): number => [...text.normalize()].length;

/** `suffix` is what a squash will add. */
export function lengthFault({ lines: [line = ""] }: Message, { optionsOf }: Context, suffix = ""): Fault | undefined {
  const { max } = optionsOf({ id: "commit/header-length", options });
  const length = lettersIn(line + suffix);
  if (length <= max) return undefined;
  const added = suffix && ` with the ${quote(suffix)} that squashing adds`;
  return {
    problem: `is ${count(length, "character")} long${added}, and the limit is ${max}`,
    column: max + 1,
    help: `Cut ${count(length - max, "character")}, and move the detail into the body.`,
  };
}

export default defineRule({
  id: "commit/header-length",
  input: "history",
  severity: "error",
  summary: "A commit's header must fit the project's limit.",
  explanation: `GitHub and \`git log --oneline\` cut a long header short. Say what changed in the header, and put the
rest in the body, after a blank line.`,
  options,
  presets: { strict: { max: 72 } },
  check(context) {
    checkCommits(context, (message) => lengthFault(message, context));
  },
});
