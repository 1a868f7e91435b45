// Applies the rules to what has been read. It runs in worker threads too.
import { posix } from "node:path";
import type { BlenderOutcome } from "../../blender/engine.js";
import type { Linked } from "../../scene/links.js";
import { applyRules, type Target } from "../apply.js";
import type { Config } from "../config/config.js";
import type { FileFault } from "../errors.js";
import type { Finding } from "../finding.js";
import { forgetting, lazy } from "../memo.js";
import { GROUPS, loadRules } from "../registry.js";
import type { Rule } from "../rule.js";

export const rigRules = lazy(() => loadRules(GROUPS.rigs));

export async function judgeFault(fault: FileFault, config: Config, target: Target): Promise<Finding[]> {
  return applyRules(await loadRules(["file"]), "file", { fault }, config, target);
}

export async function judgeOutcome(
  outcome: BlenderOutcome,
  known: readonly Finding[],
  config: Config,
  target: Target,
): Promise<Finding[]> {
  return applyRules(await loadRules(["blender"]), "blender", { outcome, known }, config, target);
}

/** A set that notes being consulted. */
class Watched extends Set<string> {
  asked = false;

  override has(item: string): boolean {
    this.asked = true;
    return super.has(item);
  }

  override [Symbol.iterator](): SetIterator<string> {
    this.asked = true;
    return super.values();
  }
}

export interface Judgement {
  findings: Finding[];
  /** A rule met a Rigify type which is not built in. Only then are feature sets searched for. */
  needsRigTypes: boolean;
}

export function judgeScene(
  rules: readonly Rule[],
  blend: Linked,
  config: Config,
  others: ReadonlyMap<string, Linked> = new Map(),
  known: readonly string[] = [],
): Judgement {
  const rigTypes = new Watched(known);
  const input = { scene: blend.scene, blend, rigTypes, others };
  const findings = forgetting(() => applyRules(rules, "scene", input, config, { file: blend.file, area: "rigs" }));
  return { findings, needsRigTypes: rigTypes.asked };
}

const comparingRules = lazy(async () => (await rigRules()).filter(({ reads }) => reads));

/** The other files that a file's rules compare it with: each as the config writes it, and as the tree lists it. */
export async function filesReadFor(file: string, config: Config): Promise<Map<string, string>> {
  const view = config.forFile(file);
  const named = (await comparingRules()).flatMap((rule) =>
    rule.reads && view.resolve(rule).level !== "off" ? rule.reads(view.resolve(rule).options) : [],
  );
  return new Map(named.map((name) => [name, posix.join(".", name.replaceAll("\\", "/"))]));
}
