import type { Config } from "./config/config.js";
import { RuleCrash } from "./errors.js";
import type { Area, Finding, Problem } from "./finding.js";
import { memoise } from "./memo.js";
import type { InputKind, Inputs, Rule } from "./rule.js";

export interface Target {
  /** The file that findings are reported on, unless they name another. */
  file?: string;
  area: Area;
}

/** Unlike what is `cached`, it lasts from file to file. */
const byId = memoise((rules: readonly Rule[]) => new Map(rules.map((rule) => [rule.id, rule])), new WeakMap());

/** Runs those of `rules` that take this input. The others only answer `isOn` and `optionsOf`. */
export function applyRules<K extends InputKind>(
  rules: readonly Rule[],
  kind: K,
  input: Inputs[K],
  config: Config,
  target: Target,
): Finding[] {
  const view = config.forFile(target.file);
  const findings: Finding[] = [];
  const known = byId(rules);
  const isOn = (id: string): boolean => {
    const rule = known.get(id);
    return rule !== undefined && view.resolve(rule).level !== "off";
  };
  const optionsOf = (other: { id: string }): never =>
    view.resolve(known.get(other.id) ?? (other as Rule)).options as never;
  // The rules take turns with one context, since making one takes longer than most of them run.
  let running: Rule;
  const report = (problem: Problem): void => {
    const file = problem.file ?? target.file;
    const setting = (file === target.file ? view : config.forFile(file)).resolve(running);
    if (setting.level === "off") return;
    const severity = setting.pinned ? setting.level : (problem.severity ?? setting.level);
    findings.push({ ...problem, rule: running.id, severity, area: target.area, ...(file !== undefined && { file }) });
  };
  const tools = { options: {}, presets: config.presets, report, optionsOf, isOn };
  const context = Object.assign(tools, input as Inputs[InputKind]);
  for (running of rules) {
    if (running.input !== kind) continue;
    const { level, options } = view.resolve(running);
    // An add-on has many files, and an override may turn the rule on for one of them.
    if (level === "off" && !(target.area === "addons" && config.mentions(running.id))) continue;
    context.options = options;
    try {
      running.check(context);
    } catch (error) {
      throw new RuleCrash(running.id, error);
    }
  }
  return findings;
}
