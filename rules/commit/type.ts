import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import type { Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault, TYPE } from "./_commits.js";
import { guessType, typeMeant, write } from "./_correct.js";

export function typeFault({ header }: Message, { optionsOf }: Context): Fault | undefined {
  const { types } = optionsOf(TYPE);
  if (!header || types.includes(header.type)) return undefined;
  const problem = `has the type ${quote(header.type)}, which is not one of ${types.join(", ")}`;
  const meant = typeMeant(header.type, types);
  if (meant) return { problem, help: `${write({ ...header, type: meant })}.` };
  // A word such as "Rig" before the colon is a scope that lacks its type.
  const isScope = !header.scope && !TYPE.options.types.default.includes(header.type);
  const scope = isScope ? header.type.toLowerCase() : header.scope;
  const guess = { ...header, scope, type: guessType(header.description, types) };
  return { problem, help: `${write(guess)}, or use another of those types.` };
}

export default defineRule({
  id: "commit/type",
  input: "history",
  severity: "error",
  summary: "A commit's type must be one that the project uses.",
  explanation: `Release tools sort commits by type, so \`feature:\` or \`Fix:\` drops a change from the changelog.
Reword the commit with the type that the finding offers, or list your own in \`types\`.`,
  options: TYPE.options,
  presets: { "issue-linked": { types: ["feat", "fix", "doc", "refact", "test", "improvement"] } },
  check(context) {
    checkCommits(context, (message) => typeFault(message, context));
  },
});
