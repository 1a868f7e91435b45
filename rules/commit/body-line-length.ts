import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count } from "../../src/core/words.js";
import { checkCommits } from "./_commits.js";
import { lettersIn } from "./header-length.js";

/** A link, indented code or one long word. */
const cannotWrap = (line: string): boolean => /:\/\/|^( {4}|\t)|^[!-~]+$/.test(line);

export default defineRule({
  id: "commit/body-line-length",
  input: "history",
  severity: "off",
  summary: "The lines of a commit's body should fit the project's limit.",
  explanation: `Git does not wrap a message, so a long line runs off a terminal. Wrap the body by hand.

Lines with a link, indented code, single long words and trailers such as \`Co-authored-by:\` cannot be wrapped, and are
left alone.`,
  options: { max: option("The most characters in a line of the body.", (z) => z.int().min(1), 100) },
  presets: { strict: "warning" },
  check(context) {
    const { max } = context.options;
    checkCommits(context, ({ lines, trailersFrom }) => {
      const long = lines
        .slice(0, trailersFrom)
        .flatMap((text, line) => (line > 0 && lettersIn(text) > max && !cannotWrap(text) ? [line] : []));
      if (long.length === 0) return undefined;
      const problem = `has ${count(long.length, "line")} of more than ${max} characters in its body`;
      return { problem, line: long[0], column: max + 1, help: `Wrap the body at ${max} characters.` };
    });
  },
});
