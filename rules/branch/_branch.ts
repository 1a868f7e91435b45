import { option } from "../../src/core/option.js";
import { matches } from "../../src/core/pattern.js";
import { type Context, isAuthorExempt } from "../commit/_commits.js";

export const NAME = {
  id: "branch/name",
  options: {
    forms: option(
      "The forms that a name may have. Empty leaves it to `patterns`.",
      (z) => z.array(z.enum(["type/summary", "issue-summary", "issue_parent_summary"])),
      ["type/summary", "issue-summary", "issue_parent_summary"],
    ),
    types: option(
      "The types of `type/summary`. By default the commit types, feature, bugfix, hotfix and release.",
      (z) => z.array(z.string().min(1)),
    ),
    patterns: option("Forms of the project's own.", (z) => z.array(z.pattern()), []),
    deny: option("Patterns that no name may match.", (z) => z.array(z.pattern()), []),
    maxLength: option("The most characters in a name.", (z) => z.int().min(1)),
    exempt: option("Patterns of names that no branch rule checks.", (z) => z.array(z.pattern()), []),
  },
};

const LONG_LIVED = /^(main|master|trunk|dev|develop|development|next|staging|stable|production|gh-pages)$/;
/** Named by GitHub's revert button, web editor and merge queue, or by a bot. */
const GENERATED = /^(revert-\d+-|gh-readonly-queue\/|dependabot\/|renovate\/|release-please--)|(^|-)patch-\d+$/;

/** The branch, unless it is unknown or exempt. */
export function branchToCheck(context: Context): string | undefined {
  const { branch } = context.history;
  if (branch === undefined || LONG_LIVED.test(branch) || GENERATED.test(branch) || isAuthorExempt(context)) return;
  return context.optionsOf(NAME).exempt.some((pattern) => matches(pattern, branch)) ? undefined : branch;
}

/** `13_main_Create-clock`. Parent and summary may both hold `_`, so only the real base can tell them apart. */
export const isLinkedForm = (branch: string): boolean => /^\d+_[^_].*_[^_]/s.test(branch);

/** The words of a name, without its number, type or parent. */
export function summaryOf(branch: string, base = ""): string {
  const rest = branch.replace(/^#?\d+[-_/]*/, "");
  const parent =
    base && rest.toLowerCase().startsWith(base.toLowerCase()) && /^([-_/]|$)/.test(rest.slice(base.length));
  const words = parent
    ? rest.slice(base.length + 1)
    : rest.slice(rest.lastIndexOf(isLinkedForm(branch) ? "_" : "/") + 1);
  return words.replace(/[\s_]+/g, "-") || "<summary>";
}
