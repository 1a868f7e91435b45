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
  for (const rule of rules) {
    if (rule.input !== kind) continue;
    const { level, options } = view.resolve(rule);
    // An add-on has many files, and an override may turn the rule on for one of them.
    if (level === "off" && !(target.area === "addons" && config.mentions(rule.id))) continue;
    const report = (problem: Problem): void => {
      const file = problem.file ?? target.file;
      const setting = (file === target.file ? view : config.forFile(file)).resolve(rule);
      if (setting.level === "off") return;
      const severity = setting.pinned ? setting.level : (problem.severity ?? setting.level);
      findings.push({ ...problem, rule: rule.id, severity, area: target.area, ...(file !== undefined && { file }) });
    };
    try {
      // A spread with more keys after it takes V8 longer than most rules run.
      rule.check(
        Object.assign({ options, presets: config.presets, report, optionsOf, isOn }, input as Inputs[InputKind]),
      );
    } catch (error) {
      throw new RuleCrash(rule.id, error);
    }
  }
  return findings;
}
