import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { parseMessage } from "../../src/history/message.js";
import { FORMAT, isAuthorExempt, isHeaderExempt, shortened } from "../commit/_commits.js";
import { descriptionFault } from "../commit/description.js";
import { formatFault } from "../commit/format.js";
import { lengthFault } from "../commit/header-length.js";
import { referenceFault } from "../commit/issue-reference.js";
import { patternFault } from "../commit/pattern.js";
import { scopeFault } from "../commit/scope.js";
import { typeFault } from "../commit/type.js";

export default defineRule({
  id: "pr/title",
  input: "history",
  severity: "error",
  summary: "A pull request's title must follow the commit conventions.",
  explanation: `A squash makes the title the commit's header, so it is held to the same form, types, scopes, length and
patterns, with the options of those \`commit\` rules. Edit the title on GitHub, and the check runs again.

To check the title alone, set \`check: title\` on \`commit/format\`.`,
  options: {
    squash: option("Count the ` (#123)` that squashing adds in the length. On when only the title is checked.", (z) =>
      z.boolean(),
    ),
  },
  check(context) {
    const { history, isOn, options, report } = context;
    const { check } = context.optionsOf(FORMAT);
    if (history.title === undefined || check === "commits" || isAuthorExempt(context)) return;
    const message = parseMessage(history.title);
    const [title = ""] = message.lines;
    if (isHeaderExempt(title, context)) return;

    const squash = (options.squash ?? check === "title") && history.number !== undefined;
    // Turning off all the commit rules leaves the title checked. Turning off one of them drops that part here too.
    const commitsOff = !["commit/format", "commit/type", "commit/header-length"].some(isOn);
    const applies = (name: string): boolean => commitsOff || isOn(`commit/${name}`);
    const faults = [
      applies("format") && formatFault(message, context),
      applies("type") && typeFault(message, context),
      applies("scope") && scopeFault(message, context),
      applies("header-length") && lengthFault(message, context, squash ? ` (#${history.number})` : ""),
      applies("pattern") && patternFault(message, context),
      isOn("commit/issue-reference") && referenceFault(message, context),
    ];
    const style = isOn("commit/description") && descriptionFault(message, context);
    for (const fault of [...faults, style]) {
      if (!fault) continue;
      const text = title ? `The title ${quote(shortened(title))} ${fault.problem}.` : "The title is empty.";
      report({ subject: ["title"], message: text, help: fault.help, ...(fault === style && { severity: "warning" }) });
    }
  },
});
