import type { Finding } from "../core/finding.js";
import { groupBy, lazy } from "../core/memo.js";
import { type Report, tally } from "../core/report.js";
import { count } from "../core/words.js";
import { terminalText } from "./escape.js";
import { type Paint, paintOf } from "./paint.js";
import { placeOf, scopeOf, verdictOf } from "./verdict.js";

export interface Terminal {
  colour: boolean;
  /** Lines are wrapped to it. Unset for a pipe, where one message stays on one line for `grep`. */
  width?: number;
}

// V8 looks up the scripts as soon as it makes the pattern, and most reports are plain ASCII.
const wide = lazy(
  () =>
    /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\u3000-\u303f\uff01-\uff60\p{Emoji_Presentation}]/gu,
);
const columnsOf = (text: string): number =>
  /^[ -~]*$/.test(text) ? text.length : [...text.replace(/\p{M}/gu, "").replace(wide(), "  ")].length;

export function wrap(text: string, indent: string, width = Infinity): string[] {
  if (text.length * 2 + indent.length <= width) return [indent + text];
  const lines: string[] = [];
  let line: string | undefined;
  for (const word of text.split(" ")) {
    if (line !== undefined && columnsOf(`${indent}${line} ${word}`) > width) {
      lines.push(line);
      line = undefined;
    }
    line = line === undefined ? word : `${line} ${word}`;
  }
  return [...lines, line ?? ""].map((part) => indent + terminalText(part));
}

function sourceLines({ excerpt, line, column = 1, endLine = line, endColumn }: Finding, c: Paint): string[] {
  if (excerpt === undefined || column > excerpt.length + 1) return [];
  const shown = (text: string): string => terminalText(text.replaceAll("\t", "    "));
  const end = endLine !== line ? excerpt.length + 1 : (endColumn ?? column + 1);
  const carets = "^".repeat(Math.max(1, columnsOf(shown(excerpt.slice(column - 1, end - 1)))));
  const gutter = String(line);
  return [
    `    ${c.dim(`${gutter} |`)} ${shown(excerpt)}`,
    `    ${c.dim(`${" ".repeat(gutter.length)} |`)} ${" ".repeat(columnsOf(shown(excerpt.slice(0, column - 1))))}${c.cyan(carets)}`,
  ];
}

function entry(finding: Finding, c: Paint, width?: number): string[] {
  const { severity, rule, file, line, column, subject, area } = finding;
  const paint = { error: c.red, warning: c.yellow, info: c.blue }[severity];
  // Terminals and editors open `file:line:column`.
  const position = [file, line, column].filter((part) => part !== undefined).join(":");
  const where = line !== undefined ? position : area === "conventions" ? "" : subject.join(" › ");
  return [
    `  ${paint(c.bold(severity))}  ${c.dim(rule)}${where && `  ${terminalText(where)}`}`,
    ...wrap(terminalText(finding.message), "    ", width),
    ...sourceLines(finding, c),
    ...wrap(`help: ${terminalText(finding.help)}`, "    ", width).map((text) => c.green(text)),
    "",
  ];
}

export async function renderPretty(
  report: Report,
  { colour, width }: Terminal,
  { showExisting = false } = {},
): Promise<string> {
  const c = paintOf(colour);
  const listing = (all: readonly Finding[]): string[] =>
    [...groupBy(all, placeOf)].flatMap(([place, findings]) => [
      c.bold(c.underline(terminalText(place))),
      ...findings.flatMap((finding) => entry(finding, c, width)),
    ]);
  const existing = showExisting && report.existing.length > 0;
  const diffs = report.diffs.filter(({ status, changes }) => status !== "added" && changes.length > 0);
  const changes = diffs.length > 0 ? (await import("./diff-text.js")).renderDiffText(diffs, { colour }) : "";

  const { errors, warnings } = tally(report.findings);
  const paint = errors > 0 ? c.red : warnings > 0 ? c.yellow : c.green;
  const fixable = report.findings.filter(({ repairs }) => repairs?.length).length;
  const closing = [
    ...scopeOf(report),
    ...(fixable > 0 ? [`\`rigcheck fix\` can repair ${count(fixable, "finding")}.`] : []),
  ].join(" ");
  return [
    ...(existing ? [c.bold("Already in the base"), "", ...listing(report.existing)] : []),
    ...(changes ? [c.bold("What changed in the rigs"), changes.trimEnd(), ""] : []),
    ...(existing && report.findings.length > 0 ? [c.bold("New"), ""] : []),
    ...listing(report.findings),
    paint(c.bold(`${verdictOf(report)}.`)),
    ...(closing ? wrap(terminalText(closing), "", width).map((text) => c.dim(text)) : []),
    "",
  ].join("\n");
}
