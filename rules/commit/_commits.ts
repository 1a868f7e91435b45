import type { Problem } from "../../src/core/finding.js";
import { cached } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { matches } from "../../src/core/pattern.js";
import type { Tools } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import type { Commit, History } from "../../src/history/history.js";
import { fixupKind, isRevert, type Message, parseMessage } from "../../src/history/message.js";

/** The options of `commit/format` that every commit and title rule obeys. */
export const FORMAT = {
  id: "commit/format",
  options: {
    check: option(
      "What follows the conventions. A project that squashes its pull requests wants `title`.",
      (z) => z.enum(["both", "commits", "title"]),
      "both",
    ),
    exempt: option("Patterns of headers that no commit or title rule checks.", (z) => z.array(z.pattern()), []),
    exemptBots: option("Leave pull requests that a GitHub App opened unchecked.", (z) => z.boolean(), true),
    exemptAuthors: option("GitHub logins whose pull requests are left unchecked.", (z) => z.array(z.string()), []),
  },
};

export const TYPE = {
  id: "commit/type",
  options: {
    types: option("The types that a header may have.", (z) => z.array(z.string().min(1)).min(1), [
      "feat",
      "fix",
      "docs",
      "style",
      "refactor",
      "perf",
      "test",
      "build",
      "ci",
      "chore",
      "revert",
    ]),
  },
};

export type Context = Omit<Tools<Record<never, never>>, "options"> & { history: History };

/** What is wrong with a message. Lines count from 0 and columns from 1. */
export interface Fault {
  /** Follows the quoted header: `has no type`. */
  problem: string;
  help: string;
  line?: number;
  column?: number;
}

export function isAuthorExempt({ history: { author }, optionsOf }: Context): boolean {
  const { exemptBots, exemptAuthors } = optionsOf(FORMAT);
  if (!author) return false;
  return (
    (exemptBots && author.bot) || exemptAuthors.some((login) => login.toLowerCase() === author.login.toLowerCase())
  );
}

export function isHeaderExempt(line: string, { optionsOf }: Context): boolean {
  return isRevert(line) || optionsOf(FORMAT).exempt.some((pattern) => matches(pattern, line));
}

const SHOWN_LETTERS = 120;

export function shortened(text: string): string {
  const letters = [...text.slice(0, SHOWN_LETTERS * 2 + 2)];
  return letters.length > SHOWN_LETTERS ? `${letters.slice(0, SHOWN_LETTERS).join("")}…` : text;
}

const parsed = cached(({ message }: Commit) => parseMessage(message));

/** Reports the fault, if any, of each commit that the conventions apply to. `fixups` picks those in place of the rest. */
export function checkCommits(
  context: Context,
  faultOf: (message: Message) => Fault | undefined,
  { fixups = false } = {},
): void {
  const { draft, commits } = context.history;
  if (context.optionsOf(FORMAT).check === "title" || isAuthorExempt(context)) return;
  for (const commit of commits) {
    if (commit.parentCount > 1) continue;
    const message = parsed(commit);
    const [first = ""] = message.lines;
    if (Boolean(fixupKind(first)) !== fixups || isHeaderExempt(first, context)) continue;
    const fault = faultOf(message);
    if (!fault) continue;
    const place: Partial<Problem> = draft
      ? {
          file: draft.file,
          line: draft.lineNumbers[message.skipped + (fault.line ?? 0)] ?? 1,
          column: fault.column ?? 1,
        }
      : { subject: [commit.sha] };
    const name = first ? `Commit ${quote(shortened(first))}` : "The commit";
    context.report({ subject: [], ...place, message: `${name} ${fault.problem}.`, help: fault.help });
  }
}
