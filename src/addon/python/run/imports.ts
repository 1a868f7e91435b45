import type { StatementOf } from "../syntax/ast.js";
import { external, list, str, textOf, UNKNOWN, type Value } from "../values.js";
import { findAttribute } from "./attributes.js";
import { bind } from "./names.js";
import { iterate } from "./operators.js";
import type { Frame, Run, Site, Unit } from "./state.js";
import { execute } from "./statements.js";

/** Stands for the folder that the add-on is installed in. */
const INSTALLED = "/addons";

export const childName = (parent: string, name: string): string =>
  parent && name ? `${parent}.${name}` : parent || name;
export const parentName = (name: string): string => name.slice(0, Math.max(0, name.lastIndexOf(".")));
export const fullName = (run: Run, unit: Unit): string => childName(run.lifecycle.packageName, unit.name);
export const pathOf = (run: Run, unit: Unit): string =>
  [INSTALLED, run.name, ...unit.name.split(".").filter(Boolean)].join("/");

/** The name within the add-on of an absolute module name, if it is in the add-on. */
export function ownName(run: Run, name: string): string | undefined {
  const root = [run.lifecycle.packageName, run.name].find((own) => name === own || name.startsWith(`${own}.`));
  return root === undefined ? undefined : name.slice(root.length + 1);
}

export function unitByFullName(run: Run, name: string): Unit | undefined {
  const own = ownName(run, name);
  return own === undefined ? undefined : run.units.get(own);
}

/** The name within the add-on that an import statement means; undefined for a module outside it. */
export function resolveName(run: Run, from: Unit, module: string, level: number): string | undefined {
  if (level === 0) {
    const own = ownName(run, module);
    // A folder may be named like a library that the add-on uses.
    return own !== undefined && run.units.has(own) && (own !== "" || run.lifecycle.kind !== "extension")
      ? own
      : undefined;
  }
  const parts = from.name.split(".").filter(Boolean);
  const kept = parts.length - level + Number(from.isPackage);
  return kept < 0 ? undefined : childName(parts.slice(0, kept).join("."), module);
}

/** Imports a module after the packages that hold it. */
export function load(run: Run, unit: Unit): void {
  if (unit.state !== "new") return;
  const parent = unit.name ? run.units.get(parentName(unit.name)) : undefined;
  if (parent) load(run, parent);
  if (unit.state !== "new" || run.timeless) return;
  run.parse(unit);
  const { module, globals } = unit;
  const name = fullName(run, unit);
  const path = pathOf(run, unit);
  globals.values.set("__name__", str(name));
  globals.values.set("__package__", str(unit.isPackage ? name : parentName(name)));
  globals.values.set("__file__", str(unit.isPackage ? `${path}/__init__.py` : `${path}.py`));
  if (unit.isPackage) globals.values.set("__path__", list([str(path)]));
  unit.state = "loading";
  if (module && run.phase) module.loaded = run.doubt === 0 && run.handlers.flat().length === 0 ? "always" : "maybe";
  const { body } = unit;
  // A module runs once, so its names do not belong to the branch that happened to import it.
  const { journal, region, versioned } = run;
  Object.assign(run, { journal: undefined, region: 0, versioned: 0 });
  try {
    if (module && body) execute(run, body, { unit, module, names: globals, parent: undefined });
    else if (module) abandon(run, unit);
  } catch (error) {
    abandon(run, unit);
    throw error;
  } finally {
    unit.state = "loaded";
    parent?.globals.values.set(unit.name.slice(unit.name.lastIndexOf(".") + 1), unit.value);
    Object.assign(run, { journal, region, versioned });
  }
}

function abandon(run: Run, unit: Unit): void {
  unit.globals.open = true;
  run.loseTrack();
}

/** Imports one of the add-on's own modules by name. */
export function importOwn(run: Run, name: string, site: Site): Value {
  const unit = run.units.get(name);
  if (unit) {
    load(run, unit);
    if (unit.module?.loaded === "maybe" && run.phase && run.doubt === 0 && run.handlers.length === 0)
      unit.module.loaded = "always";
    return unit.value;
  }
  run.loseTrack();
  // Inside `try`, a module is optional: a submodule or a build may supply it.
  if (run.importsAnything || run.handlers.length > 0) return UNKNOWN;
  return run.fail(site, "ModuleNotFoundError", { cause: "module", name });
}

function importOutside(run: Run, name: string): Value {
  if (!/^(bpy|bpy\.(types|props|utils)|os|sys|math|mathutils|bmesh|importlib)$/.test(name)) run.risk++;
  return external(name);
}

export function importModules(run: Run, node: StatementOf<"import">, frame: Frame): void {
  for (const alias of node.names) {
    const own = resolveName(run, frame.unit, alias.name, 0);
    const [top = ""] = alias.name.split(".");
    const value = own === undefined ? importOutside(run, alias.name) : importOwn(run, own, { frame, node: alias });
    const root = own !== undefined && top === run.name ? run.units.get("")?.value : external(top);
    bind(run, frame, alias.as ?? top, alias.as ? value : (root ?? UNKNOWN));
  }
}

export function importFrom(run: Run, node: StatementOf<"from">, frame: Frame): void {
  if (node.module === "__future__") frame.unit.postponed ||= node.names.some(({ name }) => name === "annotations");
  const own = resolveName(run, frame.unit, node.module, node.level);
  let source = UNKNOWN;
  if (own !== undefined) source = importOwn(run, own, { frame, node });
  else if (node.level === 0) source = importOutside(run, node.module);
  else run.loseTrack();
  for (const alias of node.names) {
    if (alias.name === "*") importAll(run, source, { frame, node });
    else bind(run, frame, alias.as ?? alias.name, importMember(run, source, alias.name, { frame, node: alias }));
  }
}

export function importMember(run: Run, source: Value, name: string, site: Site): Value {
  const unit = source.kind === "module" ? run.units.get(source.name) : undefined;
  if (!unit) return findAttribute(run, source, name, site) ?? UNKNOWN;
  const child = childName(unit.name, name);
  const set = unit.globals.values.get(name);
  if (unit.isPackage && run.units.has(child) && (!set || set === run.units.get(child)?.value))
    return importOwn(run, child, site);
  const value = findAttribute(run, source, name, site);
  if (value || run.written.has(name) || run.importsAnything) return value ?? UNKNOWN;
  run.loseTrack();
  if (unit.isPackage && unit.state !== "loading" && run.handlers.length > 0) return UNKNOWN;
  return run.fail(site, "ImportError", {
    cause: "member",
    name,
    detail: unit.name,
    circular: unit.state === "loading",
  });
}

function importAll(run: Run, source: Value, site: Site): void {
  const { names } = site.frame;
  const from = source.kind === "module" ? run.units.get(source.name)?.globals : undefined;
  if (source.kind === "external") names.addStar(source.name);
  else if (!from) names.open = true;
  if (!from) return;
  const all = from.values.get("__all__");
  const listed = all && iterate(all);
  const exact = listed && !listed.open && listed.items.every(({ kind }) => kind === "str");
  const exported = exact
    ? listed.items.map((item) => textOf(item) ?? "")
    : [...from.values.keys()].filter((name) => name[0] !== "_");
  run.spend(exported.length);
  for (const name of exported) bind(run, site.frame, name, importMember(run, source, name, site));
  if (exact) return;
  for (const star of from.stars) names.addStar(star);
  names.open ||= from.open || all !== undefined;
}
