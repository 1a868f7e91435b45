import type { Problem } from "../../src/core/finding.js";
import { option } from "../../src/core/option.js";
import { matches } from "../../src/core/pattern.js";
import type { Options } from "../../src/core/rule.js";
import { count, examples } from "../../src/core/words.js";

export const patternOptions = {
  pattern: option("A regular expression that each name must match. Anchor it with `^` and `$`.", (z) => z.pattern()),
  exempt: option("Regular expressions for names that need not match.", (z) => z.array(z.pattern()), []),
};

/** One problem for all the names that break the pattern. `owner` starts its subject. */
export function patternProblems(
  { pattern, exempt }: Options<typeof patternOptions>,
  noun: string,
  names: readonly string[],
  owner: string[] = [],
): Problem[] {
  if (pattern === undefined) return [];
  const items = names.filter((name) => !matches(pattern, name) && !exempt.some((each) => matches(each, name)));
  // Objects and actions have no owner to gather under.
  const groups = owner.length > 0 && items.length > 3 ? [items] : items.map((item) => [item]);
  return groups.map((group) => ({
    subject: group.length === 1 ? [...owner, ...group] : owner,
    message:
      group.length === 1
        ? `The name of ${noun} ${examples(group)} does not match this project's pattern ${pattern}.`
        : `The names of ${count(group.length, noun)} (${examples(group)}) do not match this project's pattern ${pattern}.`,
    help: `Rename ${group.length === 1 ? "it" : "them"} to match.`,
    items: group,
  }));
}
