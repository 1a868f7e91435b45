import { cached, memoise } from "../../core/memo.js";
import type { Addon } from "../addon.js";
import { memberOf, type PyClass } from "../python/lifecycle.js";
import type { Guards, Import, Place, Scope, Term, Use } from "../python/model.js";
import { textOf } from "../python/values.js";
import { importsWhere, isOwnCode } from "../usage.js";
import { formsIn, literalText, MAY_BE_FORM, type Mention } from "./forms.js";
import { HISTORY, TELLTALES } from "./history.js";
import { type Gap, gapsOf } from "./lifetime.js";
import { isAmbiguous, keyOf, mayBeTyped, type Step, stepsOf } from "./receivers.js";
import { apiSet } from "./tables.js";

/** A mention of something that not every Blender has. */
export interface Reference extends Required<Omit<Mention, "mask" | "source">> {
  at: Place;
  gaps: Gap[];
  scope: Scope;
  guards: Guards | undefined;
}

/** Keywords and enum values, in a call or an assignment. */
function details(use: Use, step: Step, find: (rest: string) => string | undefined): Mention[] {
  const mentions: Mention[] = [];
  const add = (key: string, source: Term, what: string): void => {
    const label = `The ${what} of ${step.path ?? `${step.type?.split("[")[0]}.${step.member}`}`;
    mentions.push({ raises: "TypeError", certain: step.certain || step.path !== undefined, key, source, label });
  };
  const value = (rest: string, term: Term | undefined): void => {
    if (!term) return;
    // Looking the written text up first spares working out most values.
    const text = term.text.slice(1, -1);
    const key = /^\w+$/.test(text) ? find(`${rest}=${text}`) : undefined;
    if (key && literalText(term) === text) add(key, term, `value "${text}"`);
  };
  value("", use.assigned);
  use.call?.keywords.forEach((term, keyword) => {
    const key = find(`(${keyword})`);
    if (key && gapsOf(key)) add(key, term, `keyword "${keyword}"`);
    value(`(${keyword})`, term);
  });
  if (step.member === "new") value("(type)", use.call?.args.at(-1));
  return mentions;
}

/** What the add-on defines itself: members' names, those it adds to Blender's types with a dot first, and full keys. */
export const ownNames = cached(({ python }: Addon): ReadonlySet<string> => {
  const names = new Set<string>();
  const addMember = (_: unknown, name: string): unknown => names.add(name);
  for (const cls of python.classes) {
    cls.members.forEach(addMember);
    cls.annotations.forEach(addMember);
    const idname = textOf(memberOf(cls, "bl_idname")?.value) ?? cls.name;
    names.add(`bpy.types.${cls.name}`).add(`bpy.types.${idname}`).add(`bpy.ops.${idname}`);
  }
  for (const { access, name } of python.matching(/^(?:self|bpy\.types\.\w+)\.\w+$/)) {
    const member = name.slice(name.lastIndexOf(".") + 1);
    if (access === "write") names.add(member).add(name.startsWith("self") ? member : `.${member}`);
  }
  return names;
});

/** Reads uses, and follows each distinct name through the types only once. */
function useReader(own: ReadonlySet<string>, add: (mention: Mention, use: Use) => void): (use: Use) => void {
  const follow = (name: string, root: Use["root"]) => {
    if (root === "import" && !BLENDER_MODULE.test(name)) return undefined;
    const mayBeForm = MAY_BE_FORM.test(name);
    const isTyped = root === "import" || mayBeTyped(name);
    if (!isTyped && !mayBeForm) return undefined;
    const steps = isTyped ? stepsOf(name, root) : [];
    const changed = steps.flatMap((step, index) => {
      const key = step.path ?? keyOf(step.type ?? "", step.member);
      const proven = step.path !== undefined || (step.certain && !TELLTALES.has(step.member));
      if (!key || !gapsOf(key)?.length || own.has(proven ? `.${step.member}` : step.member)) return [];
      return [{ step, key, fromEnd: index - steps.length, certain: proven || TELLTALES.get(step.member) === key }];
    });
    const last = steps.at(-1);
    const isBlenders = last && (last.type || last.path?.startsWith("bpy.ops.")) && !own.has(last.path ?? "");
    if (!isBlenders && !mayBeForm && changed.length === 0) return undefined;
    const find = memoise((rest: string) =>
      last?.path ? last.path + rest : keyOf(last?.type ?? "", last?.member + rest),
    );
    return { changed, last: isBlenders ? last : undefined, mayBeForm, find };
  };
  const followed = memoise((root: Use["root"]) => memoise((name: string) => follow(name, root)));
  return (use) => {
    const { name, root } = use;
    // Most uses are of a bare name.
    if (root === "builtin" || (root !== "import" && name.indexOf(".", 1) < 0)) return;
    const found = followed(root)(name);
    if (!found) return;
    const { changed, last, mayBeForm, find } = found;
    if (mayBeForm) for (const mention of formsIn(use)) add(mention, use);
    for (const { step, key, fromEnd, certain } of changed) {
      // What comes through a variable is reported where it is written.
      const written = use.attributes.at(fromEnd);
      if (written && !isAmbiguous(step, use)) add({ key, source: written, certain }, use);
    }
    if (last && (use.call || use.access === "write")) for (const mention of details(use, last, find)) add(mention, use);
  };
}

function inImport(source: Import): Mention {
  const { module, member } = source;
  const [top = ""] = module.split(".");
  const raises = "ImportError";
  const mask = apiSet("stdlib").get(top);
  if (mask !== undefined) return { key: top, mask, source, label: `Python's module ${top}`, raises };
  return { key: gapsOf(module)?.length || !member ? module : `${module}.${member}`, source, raises };
}

/** From 4.4, Blender passes an argument when it makes an instance of a registered class. */
function plainInit(cls: PyClass): { mention: Mention; scope: Scope } | undefined {
  const init = /^(Operator|Panel|Menu|Header|UIList|RenderEngine)$/.test(cls.blenderType ?? "")
    ? memberOf(cls, "__init__")
    : undefined;
  if (init?.value.kind !== "function" || init.uncertain || !init.owner.blenderType) return undefined;
  const { variadic, positional, scope } = init.value;
  const mention = {
    key: "form:init",
    source: init,
    label: "Support for an __init__ that takes only self",
    raises: "TypeError",
  };
  return scope && !variadic && positional === 1 ? { mention, scope } : undefined;
}

const BLENDER_MODULE = /^(?:bpy|bgl|blf|bmesh|gpu|mathutils)/;

/** Everything in an add-on's own code that some Blender lacks. */
export const referencesIn = cached((addon: Addon): Reference[] => {
  const references: Reference[] = [];
  const own = ownNames(addon);
  const add = (mention: Mention, within: { scope: Scope; guards?: Guards }): void => {
    const { key, mask, source, label = key, certain = true, raises = "AttributeError" } = mention;
    const gaps = gapsOf(key, mask);
    if (!gaps?.length || own.has(key) || !isOwnCode(addon, within.scope.module)) return;
    // An extension may bring back an importer or exporter that Blender dropped.
    const restorable = /^bpy\.ops\.(?:im|ex)port_/.test(key) && !HISTORY.get(key)?.removed;
    const { scope, guards } = within;
    references.push({ key, label, certain: certain && !restorable, raises, at: source.at, gaps, scope, guards });
  };
  addon.python.uses.forEach(useReader(own, add));
  for (const item of importsWhere(addon, ({ level }) => level === 0)) add(inImport(item), item);
  for (const init of addon.python.classes.map(plainInit)) if (init) add(init.mention, init);
  return references;
});
