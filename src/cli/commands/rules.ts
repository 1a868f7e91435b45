import { realpathSync } from "node:fs";
import { RunError } from "../../core/errors.js";
import { FAMILY_NAMES, familyOf, loadRules } from "../../core/registry.js";
import { closest } from "../../core/suggest.js";
import { join, quote } from "../../core/words.js";
import { loadConfig, markedRoot, requirePresets } from "../../local/project.js";
import { jsonText } from "../../report/escape.js";
import { paintOf } from "../../report/paint.js";
import type { Flags } from "../flags.js";
import { emit, log, terminalFor } from "../terminal.js";

export async function run(families: string[], flags: Flags): Promise<number> {
  const unknown = families.map(familyOf).find((family) => !FAMILY_NAMES.includes(family));
  if (unknown !== undefined) {
    const near = closest(unknown, FAMILY_NAMES);
    throw new RunError(
      `There is no family ${quote(unknown)}.`,
      near ? `Did you mean ${quote(near)}?` : `The families are ${join(FAMILY_NAMES)}.`,
    );
  }
  const cwd = realpathSync.native(".");
  const presets = await requirePresets(flags.preset);
  const view = (await loadConfig(markedRoot(cwd) ?? cwd, { cwd, config: flags.config, presets, log })).forFile();
  const rules = (await loadRules(families.length > 0 ? families.map(familyOf) : undefined)).map((rule) => ({
    id: rule.id,
    severity: view.resolve(rule).level,
    defaultSeverity: rule.severity,
    summary: rule.summary,
    fixable: Boolean(rule.fixable),
    presets: Object.keys(rule.presets ?? {}),
  }));
  if (flags.format === "json") {
    emit(`${jsonText({ rules }, 2)}\n`, flags.output);
    return 0;
  }
  const c = paintOf(terminalFor(flags.output).colour);
  const paints = { error: c.red, warning: c.yellow, info: c.blue, off: c.dim };
  const width = Math.max(...rules.map(({ id }) => id.length));
  const lines = rules.map(({ id, severity, summary, fixable }) =>
    [id.padEnd(width), paints[severity](severity.padEnd(7)), fixable ? c.green("fix") : "   ", summary].join("  "),
  );
  emit(`${lines.join("\n")}\n`, flags.output);
  return 0;
}
