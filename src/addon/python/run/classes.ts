import { memberOf, type PyClass } from "../lifecycle.js";
import type { ClassDef, Name, Span, StatementOf } from "../syntax/ast.js";
import { str, UNKNOWN, type Value } from "../values.js";
import { call, given } from "./calls.js";
import { evaluate } from "./expressions.js";
import { fullName } from "./imports.js";
import { TracedClass, TracedMember } from "./made.js";
import { lookup } from "./names.js";
import { type Frame, Namespace, Raised, type Run, type Site } from "./state.js";
import { execute } from "./statements.js";

/** Outside bases that bring no `bl_` attribute and no method that Blender requires. */
const PLAIN_BASE =
  /^(object|abc\.ABC|typing\.Generic\[\]|bpy_extras\.(io_utils\.(Import|Export)Helper|object_utils\.AddObjectHelper)|bpy\.types\.(?!\w*_[A-Z]T_)\w+)$/;

/** The types whose annotations Blender turns into properties. */
export const holdsProperties = ({ blenderType }: PyClass): boolean =>
  /^(Operator|Macro|PropertyGroup|AddonPreferences|KeyConfigPreferences|UIList|Gizmo|\w*Node\w*)$/.test(
    blenderType ?? "",
  );

/** Notes where a class body sets a name. Its value is read when the body ends. */
export function noteMember(frame: Frame, node: Name, valueNode: Span, equals?: number): void {
  if (!frame.building) return;
  const member = new TracedMember(frame.building, node.id, UNKNOWN, frame.module, node, valueNode);
  member.equals = equals;
  frame.building.members.set(node.id, member);
}

export function annotate(run: Run, { target, annotation }: StatementOf<"annotate">, frame: Frame): void {
  const cls = frame.building;
  if (!cls) return;
  const name = target.type === "name" ? target.id : frame.module.text.slice(target.start, target.end);
  const member = new TracedMember(cls, name, UNKNOWN, frame.module, target, annotation);
  member.uncertain = run.doubts(frame.names);
  const read = (): Value => evaluate(run, annotation, frame);
  if (target.type !== "name") cls.strays.push(member);
  else cls.annotations.set(name, member);
  if (annotation.type === "string" && /^[A-Za-z_]\w*$/.test(annotation.value ?? "")) {
    run.postponed.set(member, () => lookup(run, annotation.value ?? "", { frame, node: annotation }));
  } else if (frame.unit.postponed) run.postponed.set(member, read);
  else member.value = read();
}

/** Evaluates annotations that were kept as text, as `typing.get_type_hints` does when Blender registers a class. */
export function resolveAnnotations(run: Run, cls: PyClass, required: boolean): void {
  for (const base of cls.order) {
    if (base.kind !== "class" || run.postponed.size === 0) continue;
    for (const member of [...base.annotations.values(), ...base.strays]) {
      const read = run.postponed.get(member);
      if (!read) continue;
      run.handlers.push(["BaseException"]);
      let missing = false;
      try {
        member.value = read();
        run.postponed.delete(member);
      } catch (error) {
        if (!(error instanceof Raised)) throw error;
        missing = error.name === "NameError";
      } finally {
        run.handlers.pop();
      }
      if (!missing || !required || !run.phase || base.strays.includes(member)) continue;
      const moment = { phase: run.phase, certain: run.doubt === 0, versioned: run.versioned > 0 };
      run.lifecycle.failures.push({
        cause: "annotation",
        name: member.name,
        detail: cls.name,
        at: member.valueAt,
        ...moment,
      });
    }
  }
}

/** `classes = (One)` lacks the comma that would make it a tuple. */
export function checkIterable(run: Run, value: Value, site: Site): void {
  if (value.kind !== "class" || !value.blenderType || value.open) return;
  run.loseTrack();
  run.fail(site, "TypeError", { cause: "not-a-list", name: value.name });
}

/** Keeping the last place of each shared base gives Python's order for all but contrived hierarchies. */
function linearize(cls: PyClass): Value[] {
  const [only] = cls.bases;
  if (only && only.kind !== "class" && cls.bases.length === 1) return [cls, only];
  const all = [cls, ...cls.bases.flatMap((base) => (base.kind === "class" ? base.order : [base]))];
  return [...new Set(all.reverse())].reverse();
}

export function makeClass(run: Run, name: string, bases: Value[], site: Site, body?: Span): PyClass {
  const { unit, module } = site.frame;
  const cls = new TracedClass(name, bases, site, body && run.scopes.get(body), run.region);
  cls.order = linearize(cls);
  run.spend(cls.order.length);
  for (const base of cls.order.slice(1)) {
    if (base.kind === "external") cls.blenderType ??= /^bpy\.types\.(\w+)$/.exec(base.name)?.[1];
    cls.open ||= base.kind === "class" ? base.open : base.kind !== "external" || !PLAIN_BASE.test(base.name);
  }
  cls.members.set("__module__", new TracedMember(cls, "__module__", str(fullName(run, unit)), module, site.node));
  if (run.timeless) return cls;
  for (const base of bases) if (base.kind === "class") base.subclasses.push(cls);
  run.classes.push(cls);
  return cls;
}

export function defineClass(run: Run, node: ClassDef, outer: Frame): PyClass {
  const site = { frame: outer, node: node.name };
  const bases = node.bases.map((base) => evaluate(run, base, outer));
  const cls = makeClass(run, node.name.id, bases, site, node);
  const names = new Namespace(run.region);
  const parent = outer.building ? outer.parent : outer;
  run.reach(node);
  execute(run, node.body, { unit: outer.unit, module: outer.module, names, parent, building: cls });
  for (const name of cls.members.keys()) if (!names.values.has(name) && name !== "__module__") cls.members.delete(name);
  names.values.forEach((value, name) => {
    const member = cls.members.get(name) ?? new TracedMember(cls, name, value, outer.module, node.name);
    member.value = value;
    member.uncertain = names.uncertain?.has(name) === true;
    cls.members.set(name, member);
  });
  const metaclass = node.keywords.some(({ name }) => name === "metaclass");
  if (metaclass || names.open) cls.open = true;
  // A metaclass or an unknown base sees each subclass, and may register it.
  const inherited = bases.some(
    (base) => base.kind === "unknown" || (base.kind === "class" && base.escaped && base.open),
  );
  if (metaclass || inherited) Object.assign(cls, { escaped: true, rewritten: true });
  const hook = bases.map((base) => base.kind === "class" && memberOf(base, "__init_subclass__")).find(Boolean);
  if (hook) call(run, hook.value, { ...given(site, cls), open: node.keywords.length > 0 });
  return cls;
}
