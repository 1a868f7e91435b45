import { external, UNKNOWN, type Value } from "../values.js";
import { derived } from "./branches.js";
import type { Frame, Namespace, Run, Site } from "./state.js";

const BUILTINS = new Set(
  `abs aiter all anext any ascii bin bool breakpoint bytearray bytes callable chr classmethod compile complex copyright
  credits delattr dict dir divmod enumerate eval exec exit filter float format frozenset getattr globals hasattr hash
  help hex id input int isinstance issubclass iter len license list locals map max memoryview min next object oct open
  ord pow print property quit range repr reversed round set setattr slice sorted staticmethod str sum super tuple type
  vars zip Ellipsis NotImplemented Exception BaseException ExceptionGroup BaseExceptionGroup GeneratorExit
  KeyboardInterrupt StopIteration StopAsyncIteration SystemExit __import__`.split(/\s+/),
);

export const isBuiltin = (name: string): boolean => BUILTINS.has(name) || /^([A-Z]\w*)?(Error|Warning)$/.test(name);

const PROPERTY = /^((Bool|Int|Float)(Vector)?|String|Enum|Pointer|Collection|Remove)Property$/;
const USUAL_TYPES = /^(Operator|Panel|Menu|Header|UIList|PropertyGroup|AddonPreferences|Scene|Object|WindowManager)$/;

/** What a name may be that no visible statement sets. */
export function hiddenName(names: Namespace, name: string): Value | undefined {
  const { stars } = names;
  if (stars.has("bpy.props") && PROPERTY.test(name)) return external(`bpy.props.${name}`);
  if (stars.has("bpy.types") && USUAL_TYPES.test(name)) return external(`bpy.types.${name}`);
  const others = [...stars].filter((star) => star !== "bpy.props");
  if (others.length === 1 && !names.open) return external(`${others[0]}.${name}`);
  return names.open || others.length > 0 || /^__\w+__$/.test(name) ? UNKNOWN : undefined;
}

export function lookup(run: Run, name: string, site: Site): Value {
  const { frame } = site;
  const { globals, rebound } = frame.unit;
  const declared = frame.outer?.get(name);
  for (let scope: Frame | undefined = frame; scope && declared !== globals; scope = scope.parent) {
    if (scope.names === globals) break;
    const value = scope.names.values.get(name) ?? scope.resolve?.(name);
    if (value) return value;
    if (scope.names.open && !isBuiltin(name) && !globals.values.has(name)) return UNKNOWN;
  }
  const value = globals.values.get(name);
  if (value) return run.timeless && (rebound.has(name) || run.written.has(name)) ? settled(value) : value;
  if (isBuiltin(name)) return external(name);
  const hidden = hiddenName(globals, name) ?? (rebound.has(name) || run.written.has(name) ? UNKNOWN : undefined);
  if (hidden === undefined) return run.fail(site, "NameError", { cause: "name", name });
  run.risk++;
  return hidden;
}

/** What can be said, at any time, of a name that other code assigns. Definitions and imports stay. */
export const settled = (value: Value): Value =>
  ["class", "function", "module"].includes(value.kind) || (value.kind === "external" && !value.name.includes("("))
    ? value
    : UNKNOWN;

export function bind(run: Run, frame: Frame, name: string, value: Value | undefined): void {
  const names = frame.outer?.get(name) ?? frame.names;
  if (run.timeless && run.doubts(names)) return;
  run.set(names, name, value && run.versioned > 0 ? derived(value) : value);
}
