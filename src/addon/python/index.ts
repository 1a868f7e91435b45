import { flatMapped } from "../../core/lists.js";
import { groupBy } from "../../core/memo.js";
import { tuneForModel } from "../../core/tuning.js";
import { type Lifecycle, UNNAMED } from "./lifecycle.js";
import type { PyModule, PythonOptions, PythonProgram, SourceFault, Use, VersionRange } from "./model.js";
import { addModules, parseUnit } from "./modules.js";
import { placer } from "./places.js";
import { Run, type Unit } from "./run/state.js";
import { loadQuietly, settle, trace } from "./run/trace.js";
import { numberOf } from "./values.js";
import { toVersion, versionToTrace } from "./versions.js";

export type * from "./model.js";

/** Code that is kept beside an add-on, and that a search for its modules would not mean to find. */
const ASIDE =
  /(^|\.)(tests?|testing|test_\w*|\w*_tests?|conftest|setup|docs?|examples?|scripts|dev|build|dist|ci)(\.|$)/i;

/** The modules that Rigify imports from a feature set. */
const RIG_MODULE = /^(meta)?rigs(\.[^_.][^.]*)*$/;

function declaredInBlInfo(entry: PyModule | undefined): VersionRange {
  const info = entry?.assignments.find(({ name }) => name === "bl_info" || name === "rigify_info");
  const items = info?.value.entries?.find(({ key }) => /^["']blender["']$/.test(key.text))?.value.items;
  const parts = items?.map(({ value }) => numberOf(value));
  return parts?.length && parts.every((part) => part !== undefined) ? { min: toVersion(parts) } : {};
}

/** Marks and reads the modules that functions, other versions of Blender or computed imports may load. */
function loadTheRest(run: Run): void {
  const units = [...run.units.values()];
  const reached = new Set(units.filter(({ module }) => module && module.loaded !== "never"));
  const reach = (unit: Unit | undefined): void => {
    if (!unit?.module || reached.has(unit)) return;
    unit.module.loaded = "maybe";
    reached.add(unit);
    reach(run.units.get(unit.name.replace(/\.?[^.]*$/, "")));
  };
  if (run.importsAnything) for (const unit of units) if (!ASIDE.test(unit.name)) reach(unit);
  for (const unit of reached) {
    loadQuietly(run, unit);
    for (const imported of unit.module?.imports ?? []) {
      const target = imported.target && run.units.get(imported.target.name);
      if (target && !reached.has(target) && !imported.guards.dead) reach(target);
    }
  }
  // A module that defines classes may have been forgotten.
  for (const unit of units) {
    if (unit.state === "new" && !ASIDE.test(unit.name) && unit.module?.text.includes("bl_label"))
      loadQuietly(run, unit);
  }
}

function startRun({ kind, name: given }: PythonOptions, beforeParsing?: () => void): Run {
  const name = given || UNNAMED;
  const prefix = { legacy: "", extension: "bl_ext.repository.", "feature-set": "rigify.feature_sets." }[kind];
  const lifecycle: Lifecycle = {
    kind,
    packageName: prefix + name,
    steps: [],
    failures: [],
    incomplete: new Set(),
    openRoot: true,
  };
  const run: Run = new Run(lifecycle, name, (unit) => {
    beforeParsing?.();
    parseUnit(run, unit);
  });
  return run;
}

/** Why Python would refuse a text, if it would. */
export function syntaxFaultOf(text: string): SourceFault | undefined {
  const entry = "text.py";
  const run = startRun({ entry, name: "text", kind: "legacy" });
  const modules = addModules(run, new Map([[entry, new Uint8Array()]]), entry, []);
  const module = modules.get(entry);
  if (module) Object.assign(module, { text, place: placer(entry, text) });
  for (const unit of run.units.values()) parseUnit(run, unit);
  return module?.fault;
}

/** Reads an add-on's `.py` files, by path, without running them. */
export async function readPython(
  files: ReadonlyMap<string, Uint8Array>,
  options: PythonOptions,
): Promise<PythonProgram> {
  const { kind } = options;
  const run = startRun(options, tuneForModel([...files.values()].reduce((sum, { length }) => sum + length, 0)));
  const { lifecycle } = run;
  const modules = addModules(run, files, options.entry, options.others ?? []);
  const entry = modules.get(options.entry);
  const root = run.units.get("");
  if (root) parseUnit(run, root);
  const versions = options.versions ?? declaredInBlInfo(entry);
  run.version = versionToTrace(versions);

  const rigs = [...run.units.values()].filter((unit) => kind === "feature-set" && RIG_MODULE.test(unit.name));
  trace(run, root, rigs);
  lifecycle.openRoot =
    !root?.body || root.globals.open || [...root.globals.stars].some((star) => !/^(bpy|math)/.test(star));
  run.steps = 0;
  loadTheRest(run);
  settle(run);
  run.tokens.release();

  const loaded = [...modules.values()].filter((module) => module.loaded !== "never");
  const uses = flatMapped(loaded, (module) => module.uses);
  // Names are resolved in source order, so that each variable finds the one before it ready.
  const index = groupBy(uses, ({ name }) => name);
  const names = [...index.keys()];
  const named = (wanted: readonly string[]): Use[] => flatMapped(wanted, (name) => index.get(name) ?? []);
  return {
    modules,
    entry,
    uses,
    imports: loaded.flatMap((module) => module.imports),
    named: (...wanted) => named(wanted),
    matching: (pattern) => named(names.filter(pattern.test, pattern)),
    classes: run.classes,
    lifecycle,
    versions,
  };
}
