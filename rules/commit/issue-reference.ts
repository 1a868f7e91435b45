import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { issueOfBranch } from "../../src/history/history.js";
import { issueOfDescription, type Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault } from "./_commits.js";
import { write } from "./_correct.js";

const options = { required: option("Every header ends with an issue number.", (z) => z.boolean(), false) };

/** A try at a number that GitHub will not link: `[13]`, `[#]`, `# 13`, `[#13`, `#abc`, or one stuck to a word. */
const ATTEMPT = /(?:\s\[\d+\]|\s?\[#[^\]]{0,20}\]?|\s# ?\d*\]?|\s#\w{1,20}|(?<=\p{L})#\d+)$/u;

export function referenceFault({ header, lines }: Message, { optionsOf, history }: Context): Fault | undefined {
  if (!header) return undefined;
  const linked = issueOfDescription(header.description) !== undefined;
  if (linked && /^[[(]?#\d+[\])]?$/.test(header.description)) {
    const help = `${write({ ...header, description: `<what changed> ${header.description}` })}.`;
    return { problem: "has an issue number and no description", help };
  }
  const attempt = ATTEMPT.exec(header.description.slice(-60))?.[0] ?? "";
  if (linked || !(attempt || optionsOf({ id: "commit/issue-reference", options }).required)) return undefined;
  const issue = /\d+/.exec(attempt)?.[0] ?? issueOfBranch(history.branch ?? "") ?? "<issue>";
  const description = `${header.description.slice(0, header.description.length - attempt.length)} #${issue}`;
  return {
    problem: attempt
      ? `ends in ${quote(attempt.trim())}, which is no issue number`
      : "does not end with an issue number",
    column: (lines[0]?.length ?? 0) - attempt.trim().length + 1,
    help: `${write({ ...header, description })}.`,
  };
}

export default defineRule({
  id: "commit/issue-reference",
  input: "history",
  severity: "off",
  summary: "The issue number that ends a commit's header must be well formed.",
  explanation: `Under \`issue-linked\` a header is \`<type>([scope]): <description> [#<issue-number>]\`. The number may
be written \`#13\`, \`[#13]\` or \`(#13)\`; GitHub links no other form to the issue.

Like the scope it may be left out, since the branch names the issue. Set \`required\` to demand it.`,
  options,
  presets: { "issue-linked": "error" },
  check(context) {
    checkCommits(context, (message) => referenceFault(message, context));
  },
});
