import { posix } from "node:path";
import {
  bool,
  type External,
  external,
  list,
  type Sequence,
  str,
  textOf,
  tuple,
  UNKNOWN,
  type Value,
} from "../values.js";
import { callBlender } from "./blender.js";
import { derived } from "./branches.js";
import { BUILTIN_FUNCTIONS, type Native } from "./builtins.js";
import { type Arguments, call, given, giveUp } from "./calls.js";
import { resolveAnnotations } from "./classes.js";
import {
  childName,
  importMember,
  importOwn,
  load,
  ownName,
  parentName,
  pathOf,
  resolveName,
  unitByFullName,
} from "./imports.js";
import { TracedCall } from "./made.js";
import { dictOf, iterate, truth } from "./operators.js";
import type { Run, Unit } from "./state.js";

const same: Native = (_, __, value) => value;

function onPaths(change: (...paths: string[]) => string, path = false): Native {
  return (_, { args }) => {
    const texts = args.map(textOf);
    const known = texts.length > 0 && texts.length < 32 && texts.every((text) => text !== undefined);
    // Only paths inside the add-on are the same on every machine.
    return known && texts[0]?.startsWith("/addons") && texts.join().length < 4096
      ? { kind: "str", value: change(...texts), path }
      : undefined;
  };
}

function importByName(run: Run, input: Arguments, name: Value): Value {
  const text = textOf(name);
  const dots = /^\.*/.exec(text ?? "")?.[0].length ?? 0;
  const anchor = dots > 0 ? textOf(input.args[1] ?? input.keywords.get("package")) : "";
  if (text === undefined || anchor === undefined) {
    if (run.phase) run.importsAnything = true;
    run.loseTrack();
    return UNKNOWN;
  }
  const from = unitByFullName(run, anchor);
  const own =
    dots === 0 ? ownName(run, text) : from && resolveName(run, { ...from, isPackage: true }, text.slice(dots), dots);
  if (own !== undefined) return importOwn(run, own, input.site);
  run.risk++;
  return dots === 0 ? external(text) : UNKNOWN;
}

function listModules(run: Run, input: Arguments, deep: boolean): Value | undefined {
  const paths = iterate(input.args[0] ?? input.keywords.get("path") ?? UNKNOWN);
  const prefix = textOf(input.args[1] ?? input.keywords.get("prefix") ?? str(""));
  const units = [...run.units.values()];
  run.spend(units.length >> 2);
  const folder = units.find((unit) => unit.isPackage && pathOf(run, unit) === textOf(paths.items[0]));
  if (!folder || paths.open || paths.items.length !== 1 || prefix === undefined) return undefined;
  const found: Value[] = [];
  const visit = (parent: Unit, start: string): void => {
    const children = units.filter((unit) => unit.module && unit.name !== "" && parentName(unit.name) === parent.name);
    for (const child of children.sort((a, b) => (a.name < b.name ? -1 : 1))) {
      const name = start + child.name.slice(child.name.lastIndexOf(".") + 1);
      const info: Sequence = tuple([UNKNOWN, str(name), bool(child.isPackage)]);
      found.push({ ...info, fields: ["module_finder", "name", "ispkg"] });
      if (!deep || !child.isPackage || unitByFullName(run, name) !== child) continue;
      load(run, child);
      visit(child, `${name}.`);
    }
  };
  visit(folder, prefix);
  return list(found);
}

/** The parts of the standard library that add-ons find their modules and classes with. */
const LIBRARY: Record<string, Native> = {
  "importlib.reload": same,
  "imp.reload": same,
  "abc.abstractmethod": same,
  "typing.final": same,
  "typing.override": same,
  "functools.wraps()": same,
  "bpy.app.handlers.persistent": same,
  "bpy_extras.io_utils.orientation_helper()": same,
  "typing.cast": (_, __, ___, value) => value,
  "importlib.import_module": importByName,
  __import__(run, input, name) {
    const text = textOf(name);
    if (text === undefined || input.args.length > 4 || input.keywords.has("level"))
      return importByName(run, input, UNKNOWN);
    const module = importByName(run, input, name);
    const members = input.args[3] ?? input.keywords.get("fromlist");
    if (!members || truth(members) === false) return unitByFullName(run, text.split(".")[0] ?? "")?.value ?? UNKNOWN;
    if (iterate(members).open) return importByName(run, input, UNKNOWN);
    for (const member of iterate(members).items) {
      const child = module.kind === "module" && run.units.has(childName(module.name, textOf(member) ?? "?"));
      if (child) importMember(run, module, textOf(member) ?? "", input.site);
    }
    return module;
  },
  "importlib.util.spec_from_file_location": (run, input) => importByName(run, input, UNKNOWN),
  "pkgutil.iter_modules": (run, input) => listModules(run, input, false),
  "pkgutil.walk_packages": (run, input) => listModules(run, input, true),
  "pathlib.Path": onPaths(posix.join, true),
  "os.path.join": onPaths(posix.join),
  "os.path.dirname": onPaths(posix.dirname),
  "os.path.basename": onPaths((path) => posix.basename(path)),
  "os.path.abspath": onPaths(posix.normalize),
  "os.path.realpath": onPaths(posix.normalize),
  "inspect.isclass": (_, __, value) => bool(value.kind === "class"),
  "inspect.ismodule": (_, __, value) => bool(value.kind === "module"),
  "inspect.isfunction": (_, __, value) => bool(value.kind === "function"),
  "inspect.getmembers"(run, { args, keywords, site }, owner) {
    const names = owner.kind === "module" ? run.units.get(owner.name)?.globals : undefined;
    if (!names) return undefined;
    const test = args[1] ?? keywords.get("predicate");
    const members = [...names.values].sort(([a], [b]) => (a < b ? -1 : 1));
    const kept = members.map(([, value]) => (test ? truth(call(run, test, given(site, value))) : true));
    const items = members.filter((_, index) => kept[index] !== false).map(([name, value]) => tuple([str(name), value]));
    return { ...list(items), open: names.open || kept.includes(undefined) };
  },
  "typing.get_type_hints"(run, _, cls) {
    if (cls.kind !== "class") return undefined;
    resolveAnnotations(run, cls, false);
    const members = cls.order
      .toReversed()
      .flatMap((base) => (base.kind === "class" ? [...base.annotations.values()] : []));
    return dictOf(members.map(({ name, value }) => [str(name), value] as const));
  },
  "sys.modules.get"(run, _, name) {
    const unit = unitByFullName(run, textOf(name) ?? "");
    return unit && unit.state !== "new" ? unit.value : UNKNOWN;
  },
  "itertools.chain"(run, { args }) {
    const parts = args.map(iterate);
    return { ...list(parts.flatMap(({ items }) => items)), open: parts.some(({ open }) => open), born: run.region };
  },
};

const NATIVES = new Map(Object.entries({ ...BUILTIN_FUNCTIONS, ...LIBRARY }));

/** Calls that keep nothing of their arguments. */
const PURE = /^(bpy\.props\.|logging\.|os\.|json\.|functools\.wraps|contextlib\.|mathutils\.|bpy\.app\.translations\.)/;

export function callExternal(run: Run, callee: External, input: Arguments): Value {
  const wrapped = callee.name === "functools.partial()" ? callee.call?.args[0] : undefined;
  if (wrapped && callee.call && callee.call.args[0]?.kind !== "external") {
    const keywords = new Map([...callee.call.keywords, ...input.keywords]);
    return call(run, wrapped, {
      args: [...callee.call.args.slice(1), ...input.args],
      keywords,
      open: input.open || callee.call.open,
      site: input.site,
    });
  }
  const native = NATIVES.get(callee.name)?.(run, input, input.args[0] ?? UNKNOWN, input.args[1] ?? UNKNOWN);
  if (native) return native;
  const result: External = {
    kind: "external",
    name: `${callee.name}()`,
    call: new TracedCall(callee, input),
    owner: callee,
  };
  if (!callee.name.startsWith("bpy.props.")) run.risk++;
  const known = callBlender(run, result, input);
  if (known) return known;
  const registers =
    /regist|functools\.partial\(/i.test(callee.name) && !/^(bpy|atexit|nodeitems_utils)\./.test(callee.name);
  if (registers) run.loseTrack();
  if (PURE.test(callee.name)) return result;
  return giveUp(run, input).version ? derived(UNKNOWN) : result;
}
