import { RunError } from "../../core/errors.js";
import { emptyReport, tally } from "../../core/report.js";
import { count } from "../../core/words.js";
import { withWorkspaces } from "../../local/check.js";
import { type FileFix, type FixResult, fixWorkspace } from "../../local/fix.js";
import { jsonText, terminalText } from "../../report/escape.js";
import { reported } from "../../report/json.js";
import { paintOf } from "../../report/paint.js";
import { verdictOf } from "../../report/verdict.js";
import { type Flags, optionsOf } from "../flags.js";
import { emit, terminalFor } from "../terminal.js";

function render({ fixes, remaining }: FixResult, flags: Flags): string {
  const c = paintOf(terminalFor(flags.output).colour);
  const paints: Record<string, (text: string) => string> = { "+": c.green, "-": c.red };
  const entry = ({
    file,
    status,
    repairs,
    failed,
    patch = [],
    notes = [],
    backup,
    message,
    help,
  }: FileFix): string[] => [
    c.bold(c.underline(terminalText(file))),
    ...repairs.map(
      (title) => `  ${c.green(status === "repaired" ? "repaired" : "would repair")}  ${terminalText(title)}`,
    ),
    ...failed.map(({ repair, reason }) => `  ${c.red("not repaired")}  ${terminalText(`${repair}: ${reason}`)}`),
    ...(message ? [`  ${c.red("left alone")}  ${terminalText(message)}`, `    help: ${terminalText(help ?? "")}`] : []),
    ...patch.map((line) => `    ${(paints[line[0] ?? ""] ?? c.dim)(terminalText(line.replaceAll("\t", "    ")))}`),
    ...notes.map((note) => `  ${c.blue("note")}  ${terminalText(note)}`),
    ...(backup ? [c.dim(`  The earlier version is kept as ${terminalText(backup)}.`)] : []),
    "",
  ];
  const made = fixes.filter(({ status }) => status === (flags.dryRun ? "would-repair" : "repaired"));
  const repairs = count(made.flatMap((fix) => fix.repairs).length, "repair");
  const files = count(new Set(made.map(({ file }) => file)).size, "file");
  const outcome =
    made.length > 0
      ? `${flags.dryRun ? "Would make" : "Made"} ${repairs} in ${files}.`
      : fixes.length > 0
        ? "Nothing was repaired."
        : "Nothing to repair.";
  const rest =
    remaining.length > 0
      ? ` Left: ${verdictOf({ ...emptyReport(), findings: remaining })}, which \`rigcheck\` lists.`
      : "";
  return [...fixes.flatMap(entry), c.bold(outcome) + rest, ""].join("\n");
}

export async function run(paths: string[], flags: Flags): Promise<number> {
  if (flags.license !== undefined && !flags.manifest) throw new RunError("--license goes with --manifest.");
  const options = { ...flags, ...optionsOf(flags, paths) };
  const result: FixResult = { fixes: [], remaining: [] };
  await withWorkspaces(options, async (spaces) => {
    for (const space of spaces) {
      const { fixes, remaining, noBlender } = await fixWorkspace(space, options);
      result.fixes = result.fixes.concat(fixes.map((fix) => ({ ...fix, file: space.shown(fix.file) })));
      result.remaining = result.remaining.concat(
        remaining.map((left) => ({ ...left, file: space.shown(left.file ?? "") })),
      );
      result.noBlender ??= noBlender;
    }
  });
  const document = { fixes: result.fixes, findings: result.remaining.map(reported) };
  emit(flags.format === "json" ? `${jsonText(document, 2)}\n` : render(result, flags), flags.output);
  if (result.noBlender && !flags.dryRun) throw result.noBlender;
  const refused = result.fixes.some(({ status, failed }) => status === "refused" || failed.length > 0);
  return refused || tally(result.remaining).errors > 0 ? 1 : 0;
}
