import type { PresetName } from "../../rules/presets/index.js";
import type { Addon } from "../addon/addon.js";
import type { BlenderOutcome } from "../blender/engine.js";
import type { Change } from "../diff/change.js";
import type { History } from "../history/history.js";
import type { Linked } from "../scene/links.js";
import type { Scene } from "../scene/scene.js";
import type { FileFault } from "./errors.js";
import type { Finding, Problem, Severity } from "./finding.js";
import type { Option } from "./option.js";

/** The model that each kind of rule sees. */
export interface Inputs {
  history: { history: History };
  scene: {
    scene: Scene;
    /** The same scene, with its path and libraries. */
    blend: Linked;
    /** Rigify types that feature sets in the project define. */
    rigTypes: ReadonlySet<string>;
    /** The files that the rule's `reads` names. One that is absent or unreadable is left out. */
    others: ReadonlyMap<string, Linked>;
  };
  addon: { addon: Addon };
  diff: {
    before: Scene;
    after: Scene;
    changes: readonly Change[];
    /** A commit or the title is marked as breaking, with `!` or a footer. */
    intended: boolean;
  };
  /** A file that could not be read. */
  file: { fault: FileFault };
  blender: {
    outcome: BlenderOutcome;
    /** What the other rules found in the same file or add-on, so that nothing is said twice. */
    known: readonly Finding[];
  };
  config: { problems: readonly (Problem & { kind: "invalid" | "stale-allow" })[] };
}

export type InputKind = keyof Inputs;
type Shape = Readonly<Record<string, Option>>;
export type Options<S extends Shape> = { [Name in keyof S]: S[Name]["default"] };
export type Level = Severity | "off";
export type Setting<S extends Shape = Shape> = Level | ({ severity?: Level } & Partial<Options<S>>);

export interface Tools<S extends Shape> {
  options: Options<S>;
  presets: ReadonlySet<PresetName>;
  report(problem: Problem): void;
  /** Another rule's options for this file, where rules share one declaration. */
  optionsOf<T extends Shape>(rule: { id: string; options?: T }): Options<T>;
  /** Whether another rule runs on this file, so that one cause gives one finding. */
  isOn(id: string): boolean;
}

export interface Rule<K extends InputKind = InputKind, S extends Shape = Shape> {
  /** `family/name`, as in its path under `rules/`. */
  id: string;
  input: K;
  /** Under `recommended`. */
  severity: Level;
  /** One sentence that states what must hold. */
  summary: string;
  /** Markdown for `explain` and the rule's page: what goes wrong, the repair, and what stays quiet. */
  explanation: string;
  options?: S;
  /** What each preset changes. An object with no severity leaves the severity as it is. */
  presets?: Partial<Record<PresetName, Setting<NoInfer<S>>>>;
  /** Some of its findings carry repairs. */
  fixable?: boolean;
  /** It says "could not check", so a finding counts even if the base had it too. */
  unchecked?: boolean;
  /** Other .blend files, from the project's root, that a scene rule compares with. */
  reads?(options: Options<S>): string[];
  check(context: Inputs[K] & Tools<S>): void;
}

export function defineRule<K extends InputKind, S extends Shape = Record<never, never>>(rule: Rule<K, S>): Rule<K, S> {
  return rule;
}
