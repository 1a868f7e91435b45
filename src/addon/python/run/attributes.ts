import { posix } from "node:path";
import { memberOf, type PyClass } from "../lifecycle.js";
import { bool, type Dict, isSequence, NONE, str, tuple, UNKNOWN, type Value } from "../values.js";
import { blenderAttribute, isRestricted, setBlenderAttribute } from "./blender.js";
import { derived, merge } from "./branches.js";
import { call, given } from "./calls.js";
import { TracedMember } from "./made.js";
import { hiddenName, settled } from "./names.js";
import { dictOf } from "./operators.js";
import { type Namespace, type Run, release, type Site } from "./state.js";

/** `globals()` or a module's `__dict__`. */
export function viewOf(run: Run, names: Namespace): Dict {
  run.spend(names.values.size);
  const dict = dictOf(
    [...names.values].map(([name, value]) => [str(name), value] as const),
    names.open,
  );
  run.views.set(dict, names);
  return dict;
}

function bindMethod(run: Run, value: Value, owner: Value, cls: PyClass, site: Site): Value {
  if (value.kind !== "function") {
    // An enum or a data class gives something else than its body says.
    if (cls.open && !cls.blenderType && value.kind !== "class") return UNKNOWN;
    return value.kind === "instance" && memberOf(value.of, "__get__") ? UNKNOWN : value;
  }
  if (value.method === "class") return { kind: "bound", self: cls, target: value };
  if (owner.kind !== "instance" || value.method === "static") return value;
  return value.method === "property"
    ? call(run, value, given(site, owner))
    : { kind: "bound", self: owner, target: value };
}

function classAttribute(run: Run, cls: PyClass, name: string, site: Site): Value | undefined {
  if (name === "__name__" || name === "__qualname__") return str(cls.name);
  if (name === "__bases__") return tuple(cls.bases);
  if (name === "__mro__") return tuple(cls.order);
  if (name === "__subclasses__" || name === "mro") return { kind: "bound", self: cls, target: name };
  if (name === "__dict__" || name === "__annotations__") {
    if (!run.timeless) cls.rewritten = true;
    const members = name === "__dict__" ? cls.members : cls.annotations;
    return dictOf(
      [...members].map(([key, { value }]) => [str(key), value] as const),
      true,
    );
  }
  const member = memberOf(cls, name);
  if (member) return member.uncertain ? UNKNOWN : bindMethod(run, member.value, cls, cls, site);
  if (name === "is_registered" && cls.blenderType) {
    return run.timeless ? UNKNOWN : bool(run.registered.has(cls) ? run.registered.get(cls) : false);
  }
  const inherited = /^(__|bl_rna|rna_type|append|prepend|remove|draw_|path_menu|define|is_)/.test(name);
  if (inherited && cls.blenderType && /^(append|prepend|remove|define|bl_rna)$/.test(name)) {
    return { kind: "external", name: `own.${cls.name}.${name}` };
  }
  return cls.open || inherited ? UNKNOWN : undefined;
}

const PATH_PARTS: Record<string, (path: string) => Value> = {
  parent: (path) => ({ kind: "str", value: posix.dirname(path), path: true }),
  name: (path) => str(posix.basename(path)),
  stem: (path) => str(posix.parse(path).name),
};

/** The attribute, or undefined if there is surely none. */
export function findAttribute(run: Run, owner: Value, name: string, site: Site): Value | undefined {
  const value = rawAttribute(run, owner, name, site);
  const changes = run.timeless && run.written.has(name) && owner.kind !== "external" && name !== "bl_idname";
  return changes ? settled(value ?? UNKNOWN) : value;
}

function rawAttribute(run: Run, owner: Value, name: string, site: Site): Value | undefined {
  switch (owner.kind) {
    case "external":
      return blenderAttribute(run, owner, name);
    case "module": {
      const unit = run.units.get(owner.name);
      if (!unit) return UNKNOWN;
      if (name === "__dict__") return viewOf(run, unit.globals);
      const value = unit.globals.values.get(name);
      if (unit.rebound.has(name) && (run.timeless || !value)) return settled(value ?? UNKNOWN);
      return value ?? (unit.globals.values.has("__getattr__") ? UNKNOWN : hiddenName(unit.globals, name));
    }
    case "class":
      return classAttribute(run, owner, name, site);
    case "instance": {
      if (name === "__class__") return owner.of;
      if (name === "__dict__") owner.of.open = true;
      const member = memberOf(owner.of, name);
      const own = owner.members.get(name);
      return own ?? (member ? bindMethod(run, member.value, owner, owner.of, site) : UNKNOWN);
    }
    case "bound":
      return owner.target === "super" ? inheritedAttribute(run, owner.self, name, site) : UNKNOWN;
    case "function":
      if (owner.method === "property" && /^(setter|deleter)$/.test(name))
        return { kind: "bound", self: owner, target: name };
      return name === "__name__" ? str(owner.name) : UNKNOWN;
    case "unknown":
    case "none":
      run.risk++;
      if (name === "keymap_items") return { kind: "external", name: "bpy.keymaps[].keymap_items" };
      return owner.version ? derived(UNKNOWN) : UNKNOWN;
    default:
      if (owner.kind === "str" && owner.path && Object.hasOwn(PATH_PARTS, name)) return PATH_PARTS[name]?.(owner.value);
      if (isSequence(owner) && owner.fields?.includes(name)) return owner.items[owner.fields.indexOf(name)];
      return /^(__|bl_|(un)?register$|parents$|parts$|suffix$)/.test(name)
        ? UNKNOWN
        : { kind: "bound", self: owner, target: name };
  }
}

function inheritedAttribute(run: Run, self: Value, name: string, site: Site): Value {
  const cls = self.kind === "instance" ? self.of : self;
  const from = site.frame.method?.of;
  if (cls.kind !== "class" || !from) return UNKNOWN;
  for (const base of cls.order.slice(cls.order.indexOf(from) + 1)) {
    const value = base.kind === "class" ? base.members.get(name)?.value : undefined;
    if (value?.kind === "function" && name === "__init_subclass__") return { kind: "bound", self, target: value };
    if (value) return bindMethod(run, value, self, cls, site);
  }
  return { kind: "bound", self: NONE, target: name };
}

export function getAttribute(run: Run, owner: Value, name: string, site: Site): Value {
  const value = findAttribute(run, owner, name, site);
  if (value) return value;
  if (owner.kind === "external" && isRestricted(run, owner, name)) {
    return run.fail(site, "AttributeError", { cause: "restricted", name: `${owner.name}.${name}` });
  }
  run.risk++;
  const unit = owner.kind === "module" ? run.units.get(owner.name) : undefined;
  const child = unit && run.units.has(unit.name ? `${unit.name}.${name}` : name);
  if (!unit || run.written.has(name) || (child && run.importsAnything)) return UNKNOWN;
  const failure = { cause: "member", name, detail: unit.name, circular: unit.state === "loading" } as const;
  return run.fail(site, "AttributeError", failure);
}

/** Sets an attribute, or deletes it if there is no value. An undefined name is one that cannot be resolved. */
export function setAttribute(
  run: Run,
  owner: Value,
  name: string | undefined,
  value: Value | undefined,
  site: Site,
): void {
  const doubtful = run.doubts(owner);
  if (run.timeless && doubtful) return;
  const next = (old: Value | undefined): Value =>
    old && doubtful ? merge(run, [old, value ?? UNKNOWN]) : (value ?? UNKNOWN);
  if (owner.kind === "module") {
    const globals = run.units.get(owner.name)?.globals;
    if (globals && name !== undefined) run.set(globals, name, value);
    else if (globals) globals.open = true;
  } else if (owner.kind === "instance") {
    if (name !== undefined) owner.members.set(name, next(owner.members.get(name) ?? memberOf(owner.of, name)?.value));
    else owner.members.clear();
  } else if (owner.kind === "class") {
    if (name === undefined) owner.open = true;
    if (name === undefined || name === "__annotations__") owner.rewritten = true;
    else if (!value && !doubtful) owner.members.delete(name);
    else {
      const old = memberOf(owner, name)?.value;
      const member = new TracedMember(owner, name, next(old), site.frame.module, site.node);
      member.uncertain = doubtful && !old;
      member.assignedLater = true;
      owner.members.set(name, member);
    }
  } else setBlenderAttribute(run, owner, name, value, site);
  if (value && (name === undefined || owner.kind === "unknown" || owner.kind === "function")) release(run, value);
}
