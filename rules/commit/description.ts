import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import type { Message } from "../../src/history/message.js";
import { type Context, checkCommits, type Fault } from "./_commits.js";
import { uncapitalised, write } from "./_correct.js";

const options = {
  case: option("The case of the description's first letter.", (z) => z.enum(["lower", "upper", "any"]), "lower"),
  fullStop: option("The description may end in a full stop.", (z) => z.boolean(), false),
};

const capitalised = (text: string): string =>
  text.replace(/^\p{Ll}(?=\p{Ll}*(\s|$))/u, (letter) => letter.toUpperCase());

export function descriptionFault({ header, lines }: Message, { optionsOf }: Context): Fault | undefined {
  if (!header) return undefined;
  const style = optionsOf({ id: "commit/description", options });
  const cased = { lower: uncapitalised, upper: capitalised, any: String }[style.case](header.description);
  const description = style.fullStop ? cased : cased.replace(/(?<!\.)[.。]$/, "");
  if (description === header.description) return undefined;
  const help = `${write({ ...header, description })}.`;
  const end = lines[0]?.length ?? 0;
  if (cased === header.description) return { problem: "ends in a full stop", column: end, help };
  const problem = `starts its description with a ${style.case === "lower" ? "capital" : "small"} letter`;
  return { problem, column: end - header.description.length + 1, help };
}

export default defineRule({
  id: "commit/description",
  input: "history",
  severity: "off",
  summary: "A commit's description should follow the project's style.",
  explanation: `Descriptions become the lines of a changelog, which reads best in one style: by default a small first
letter and no full stop.

Acronyms and names such as \`IK\` and \`HeroRig\` keep their capitals, and scripts with no case always pass.`,
  options,
  presets: { strict: "warning" },
  check(context) {
    checkCommits(context, (message) => descriptionFault(message, context));
  },
});
