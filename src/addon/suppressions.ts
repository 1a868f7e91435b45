import type { Finding } from "../core/finding.js";
import { cached, memoise } from "../core/memo.js";
import { splitLines } from "../core/text.js";
import type { Addon } from "./addon.js";
import { commentsIn } from "./python/comments.js";
import { placer } from "./python/places.js";

const DIRECTIVE = /#\s{0,8}rigcheck:\s{0,8}ignore\[([^\]#]*)\]/g;

const directivesIn = cached(({ texts }: Addon) => memoise((file: string) => directivesOf(texts.get(file) ?? "")));

/** The rules that are ignored, by line. A comment on a line of its own speaks for the next line of code. */
function directivesOf(text: string): Map<number, string[]> {
  const byLine = new Map<number, string[]>();
  if (!text.includes("rigcheck:")) return byLine;
  const place = placer("", text);
  for (const [start, end] of commentsIn(text)) {
    const rules = [...text.slice(start, end).matchAll(DIRECTIVE)].flatMap(([, list = ""]) => list.split(","));
    if (rules.length > 0)
      byLine.set(
        place(start).line,
        rules.map((rule) => rule.trim()),
      );
  }
  let pending: string[] = [];
  for (const [index, line] of splitLines(text).entries()) {
    for (const rule of byLine.get(index + 1) ?? []) pending.push(rule);
    if (pending.length > 0) byLine.set(index + 1, pending);
    // A decorator belongs to the definition below it.
    if (!/^\s*(#|@|$)/.test(line)) pending = [];
  }
  return byLine;
}

/**
 * Whether a `# rigcheck: ignore[rule] reason` comment names the finding's rule. It counts on the finding's first or
 * last line, or above it, and likewise for the first line of the Python statement that the finding is in.
 */
export function isSuppressed(addon: Addon, finding: Finding): boolean {
  const file = finding.file ?? addon.mainFile;
  const directives = directivesIn(addon)(file);
  if (directives.size === 0) return false;
  const { rule, line = 1, endLine = line } = finding;
  const statement = addon.python.modules.get(file)?.statementAt(line);
  const names = [rule, rule.slice(rule.indexOf("/") + 1)];
  return [line, endLine, statement?.line ?? line, statement?.endLine ?? line].some((at) =>
    directives.get(at)?.some((name) => names.includes(name)),
  );
}
