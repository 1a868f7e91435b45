import { PRESET_NAMES, type PresetName } from "../../../rules/presets/index.js";
import type { Severity } from "../finding.js";
import { globMatcher } from "../glob.js";
import type { Level, Rule } from "../rule.js";

export const CONFIG_FILES = [".github/rigcheck.yml", "rigcheck.yml", ".github/rigcheck.yaml", "rigcheck.yaml"] as const;

export type RuleSetting = Level | { severity?: Level; [option: string]: unknown };
/** Keys are rule ids, or `family/*`. */
export type RuleSettings = Record<string, RuleSetting>;

export interface AllowEntry {
  rule: string;
  file?: string;
  subject?: string[];
  reason?: string;
  /** Where the entry is written. */
  at?: { file: string; line: number; column: number };
}

/** A config file's content, validated. */
export interface ConfigData {
  _extends?: string;
  presets?: PresetName[];
  ignore?: string[];
  rules?: RuleSettings;
  overrides?: { files: string[]; rules: RuleSettings }[];
  allow?: AllowEntry[];
  blender?: "auto" | "required" | "off";
}

export interface ResolvedRule {
  level: Level;
  /** The config names the severity, so a rule may not soften it. */
  pinned: boolean;
  options: Record<string, unknown>;
}

/** Answers how each rule is set for each file. */
export class Config {
  readonly presets: ReadonlySet<PresetName>;
  readonly isIgnored: (file: string) => boolean;
  readonly #overrides: { applies(file: string): boolean; rules: RuleSettings }[];
  readonly #views = new Map<string, RuleView>();

  constructor(
    readonly data: ConfigData = {},
    presets: readonly PresetName[] = [],
  ) {
    const named = new Set<PresetName>(["recommended", ...(data.presets ?? []), ...presets]);
    this.presets = new Set(PRESET_NAMES.filter((name) => named.has(name)));
    this.isIgnored = globMatcher(data.ignore ?? []);
    this.#overrides = (data.overrides ?? []).map(({ files, rules }) => ({ applies: globMatcher(files), rules }));
  }

  get blender(): "auto" | "required" | "off" {
    return this.data.blender ?? "auto";
  }

  /** The settings for one file, or with no file those for the history. */
  forFile(file?: string): RuleView {
    const applied = this.#overrides.map(({ applies }) => file !== undefined && applies(file));
    const key = applied.map(Number).join("");
    let view = this.#views.get(key);
    if (!view) {
      const overrides = this.#overrides.filter((_, index) => applied[index]).map(({ rules }) => rules);
      view = new RuleView(this.presets, [this.data.rules ?? {}, ...overrides]);
      this.#views.set(key, view);
    }
    return view;
  }

  /** The settings that the config could give a rule in some file. */
  mentions(id: string): boolean {
    return this.#overrides.some(({ rules }) => id in rules || familyKey(id) in rules);
  }
}

const familyKey = (id: string): string => `${id.slice(0, id.indexOf("/"))}/*`;

/** What naming a rule turns it on at, when it is off by default and the config gives options alone. */
const IMPLIED: Severity = "warning";

export class RuleView {
  readonly #resolved = new Map<string, ResolvedRule>();

  constructor(
    readonly presets: ReadonlySet<PresetName>,
    readonly layers: readonly RuleSettings[],
  ) {}

  resolve(rule: Pick<Rule, "id" | "severity" | "options" | "presets">): ResolvedRule {
    let resolved = this.#resolved.get(rule.id);
    if (!resolved) {
      resolved = this.#compute(rule);
      this.#resolved.set(rule.id, resolved);
    }
    return resolved;
  }

  #compute(rule: Pick<Rule, "id" | "severity" | "options" | "presets">): ResolvedRule {
    let level = rule.severity;
    let pinned = false;
    const given: Record<string, unknown> = {};
    const apply = (setting: RuleSetting | undefined): Level | undefined => {
      if (setting === undefined) return undefined;
      const { severity, ...options } = typeof setting === "string" ? { severity: setting } : setting;
      Object.assign(given, options);
      level = severity ?? level;
      return severity;
    };
    for (const preset of this.presets) apply(rule.presets?.[preset] as RuleSetting | undefined);
    for (const layer of this.layers) {
      const family = layer[familyKey(rule.id)];
      // A family's severity does not wake its rules of taste.
      if (level !== "off" && apply(family)) pinned = true;
      const own = layer[rule.id];
      if (apply(own)) pinned = true;
      else if (own !== undefined && level === "off" && !pinned) level = IMPLIED;
    }
    const options = Object.entries(rule.options ?? {}).map(([name, option]) => [name, given[name] ?? option.default]);
    return { level, pinned, options: Object.fromEntries(options.filter(([, value]) => value !== undefined)) };
  }
}
