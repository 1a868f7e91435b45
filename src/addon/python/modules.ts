import { decodePython } from "./decode.js";
import type { Place, PyModule } from "./model.js";
import { placer } from "./places.js";
import { parentName } from "./run/imports.js";
import { Namespace, type Run, type Unit } from "./run/state.js";
import { blocksOf, type Statement } from "./syntax/ast.js";
import { SyntaxFault } from "./syntax/fault.js";
import { parse } from "./syntax/parse.js";
import { walkModule } from "./uses/walk.js";

/** Files that Python can import but that cannot be read here. */
const COMPILED = /\.(so|pyd|pyc|pyx)$/;

function addUnit(run: Run, name: string, isPackage: boolean, module: PyModule | undefined): void {
  const known = run.units.get(name);
  // A folder with `__init__.py` hides a file of its name, which hides a folder without one.
  if (known && !(module && (isPackage || !known.module))) return;
  const globals = new Namespace(0);
  const value = { kind: "module", name } as const;
  run.units.set(name, {
    name,
    isPackage,
    module,
    body: undefined,
    value,
    globals,
    state: "new",
    postponed: false,
    rebound: new Set(),
  });
  if (name && !known) addUnit(run, parentName(name), true, undefined);
}

function statementAt(body: readonly Statement[], place: PyModule["place"], line: number): Place | undefined {
  for (const node of body) {
    const at = place(node.start, node.end);
    if (at.line > line) break;
    if (at.endLine < line) continue;
    const blocks = blocksOf(node);
    return blocks.length === 0 ? at : statementAt(blocks.flat(), place, line);
  }
  return undefined;
}

/** Decodes each file and names it as a module. Parsing waits until something needs it. */
export function addModules(
  run: Run,
  files: ReadonlyMap<string, Uint8Array>,
  entry: string,
  others: Iterable<string>,
): Map<string, PyModule> {
  const folder = entry.slice(0, entry.lastIndexOf("/") + 1);
  const modules = new Map<string, PyModule>();
  for (const [file, bytes] of files) {
    const parts = file.slice(folder.length, -".py".length).split("/");
    const isPackage = parts.at(-1) === "__init__";
    const name = file === entry ? "" : (isPackage ? parts.slice(0, -1) : parts).join(".");
    const { text, refusal } = decodePython(bytes);
    const place = placer(file, text);
    const module: PyModule = {
      file,
      name,
      isPackage,
      text,
      loaded: "never",
      fault: refusal && {
        kind: "encoding",
        at: place(refusal.offset),
        message: `Python cannot read this file: ${refusal.problem}.`,
        help: refusal.help,
      },
      novelties: [],
      assignments: [],
      imports: [],
      scopes: [],
      uses: [],
      global: (variable) => run.units.get(name)?.globals.values.get(variable),
      place,
      statementAt: (line) => statementAt(run.units.get(name)?.body ?? [], place, line),
    };
    modules.set(file, module);
    if (file === entry || !parts.some((part) => part.includes("."))) addUnit(run, name, isPackage, module);
  }
  for (const file of others) {
    if (files.has(file) || !(COMPILED.test(file) || file.endsWith(".py"))) continue;
    const name = file
      .slice(folder.length)
      .replace(/\.[^/]*$/, "")
      .replace(/(^|\/)__init__$/, "")
      .replaceAll("/", ".");
    addUnit(run, name, true, undefined);
    const unit = run.units.get(name);
    if (unit && !unit.module) unit.globals.open = true;
  }
  return modules;
}

export function parseUnit(run: Run, unit: Unit): void {
  const { module } = unit;
  if (!module || module.fault || unit.body) return;
  try {
    const { body, novelties, typeNames } = parse(module.text, run.tokens);
    for (const name of typeNames) unit.rebound.add(name);
    walkModule(run, unit, module, body);
    unit.body = body;
    module.novelties = novelties.map(({ start, end, feature, minor }) => ({
      at: module.place(start, end),
      feature,
      minor,
    }));
  } catch (error) {
    const tooDeep = new SyntaxFault(
      { start: 0, end: 0 },
      "its code is nested too deeply",
      "Split the deepest expression into several statements.",
      "limit",
    );
    const fault = error instanceof RangeError ? tooDeep : error;
    if (!(fault instanceof SyntaxFault)) throw error;
    const { kind, span, problem, help } = fault;
    const message = `${kind === "limit" ? "This file cannot be checked" : "Python cannot compile this file"}: ${problem}.`;
    Object.assign(module, { assignments: [], imports: [], scopes: [], uses: [] });
    module.fault = { kind, at: module.place(span.start, Math.max(span.start, span.end)), message, help };
  }
}
