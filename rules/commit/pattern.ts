import { option } from "../../src/core/option.js";
import { matches } from "../../src/core/pattern.js";
import { defineRule } from "../../src/core/rule.js";
import { join, quote } from "../../src/core/words.js";
import type { Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault } from "./_commits.js";

const options = {
  patterns: option("A header must match one of these, if there are any.", (z) => z.array(z.pattern()), []),
  deny: option("A header must match none of these.", (z) => z.array(z.pattern()), []),
};

export function patternFault({ lines: [line = ""] }: Message, { optionsOf }: Context): Fault | undefined {
  const { patterns, deny } = optionsOf({ id: "commit/pattern", options });
  const denied = deny.find((pattern) => matches(pattern, line));
  if (denied !== undefined) {
    return { problem: `matches ${quote(denied)}, which the project forbids`, help: "Reword it without that part." };
  }
  if (patterns.length === 0 || patterns.some((pattern) => matches(pattern, line))) return undefined;
  return {
    problem: "does not have the project's form",
    help: `Reword it to match ${join(patterns.map(quote), "or")}.`,
  };
}

export default defineRule({
  id: "commit/pattern",
  input: "history",
  severity: "error",
  summary: "A commit's header must match the project's own patterns.",
  explanation: `For conventions that the other rules cannot state, such as a ticket number or a ban on \`WIP\`.
Patterns use RE2 syntax and match anywhere in the header, unless anchored with \`^\` and \`$\`.

It is quiet until \`patterns\` or \`deny\` is set.`,
  options,
  check(context) {
    checkCommits(context, (message) => patternFault(message, context));
  },
});
