import type { FileDiff } from "../diff/change.js";
import { fileSummary, outline } from "../diff/describe.js";
import { terminalText } from "./escape.js";
import { paintOf } from "./paint.js";

/** Changes of one kind that are listed for one object. The JSON format has them all. */
const MAX_LISTED = 40;

/** The changes of each file as a tree, for a terminal. */
export function renderDiffText(diffs: readonly FileDiff[], { colour }: { colour: boolean }): string {
  const paint = paintOf(colour);
  const signs = { "+": paint.green, "-": paint.red, "~": paint.yellow };
  const files = diffs.map((diff) => {
    const lines = [`${paint.bold(terminalText(diff.file))}: ${terminalText(fileSummary(diff))}`];
    for (const { title, object, leaves } of outline(diff.changes, MAX_LISTED)) {
      lines.push(`  ${(object ? paint.cyan : paint.bold)(terminalText(title))}`);
      for (const { sign, text, consequences } of leaves) {
        lines.push(`    ${signs[sign](sign)} ${terminalText(text)}`);
        for (const consequence of consequences) lines.push(`      ${paint.red(`! ${terminalText(consequence)}`)}`);
      }
    }
    return `${lines.join("\n")}\n`;
  });
  return files.join("\n");
}
