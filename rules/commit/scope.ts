import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { quote } from "../../src/core/words.js";
import type { Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault } from "./_commits.js";
import { write } from "./_correct.js";

const options = {
  scopes: option("The scopes that a header may have. Empty allows any.", (z) => z.array(z.string().min(1)), []),
  required: option("Every header has a scope.", (z) => z.boolean(), false),
};

export function scopeFault({ header }: Message, { optionsOf }: Context): Fault | undefined {
  if (!header) return undefined;
  const { scopes, required } = optionsOf({ id: "commit/scope", options });
  const column = header.type.length + 1;
  const choice = scopes.length > 0 ? `, with one of ${scopes.join(", ")}` : "";
  const placeholder = `${write({ ...header, scope: "<scope>" })}${choice}.`;
  if (!header.scope?.trim()) return required ? { problem: "has no scope", column, help: placeholder } : undefined;

  const used = header.scope.split(",").map((scope) => scope.trim().normalize());
  const known = scopes.map((scope) => scope.normalize());
  const unknown = used.find((scope) => known.length > 0 && !known.includes(scope));
  if (unknown === undefined) return undefined;
  const meant = used.map((scope) => closest(scope, known));
  return {
    problem: `has the scope ${quote(unknown)}, which is not one of ${scopes.join(", ")}`,
    column: column + 1 + Math.max(0, header.scope.indexOf(unknown)),
    help: meant.every(Boolean) ? `${write({ ...header, scope: meant.join(",") })}.` : placeholder,
  };
}

export default defineRule({
  id: "commit/scope",
  input: "history",
  severity: "error",
  summary: "A commit's scope must be one that the project lists.",
  explanation: `A misspelt scope splits one part of the project over two headings of the changelog. Each scope of a
list such as \`feat(rig,anim):\` is checked by itself.

It is quiet until \`scopes\` or \`required\` is set.`,
  options,
  check(context) {
    checkCommits(context, (message) => scopeFault(message, context));
  },
});
