import type { Member, PyClass, Step } from "../../src/addon/python/lifecycle.js";
import type { Place, PyModule, PythonProgram } from "../../src/addon/python/model.js";
import { holdsProperties } from "../../src/addon/python/run/classes.js";
import type { Invocation, Value } from "../../src/addon/python/values.js";
import type { Problem } from "../../src/core/finding.js";
import { cached } from "../../src/core/memo.js";
import { quote } from "../../src/core/words.js";
import { registeredClasses } from "./_classes.js";
import { once, unless } from "./_python.js";

export interface Property {
  name: string;
  /** The class or the type of `bpy.types` that has it. */
  ownerName: string;
  /** `Operator`, `PropertyGroup`, or `Scene` for one that is added to a type. */
  ownerType: string;
  owner: PyClass | undefined;
  step: Step | undefined;
  /** `IntProperty`. */
  function: string;
  call: Invocation;
  /** The annotation or assignment. Its place is worked out only for a finding. */
  source: { readonly at: Place };
  module: PyModule | undefined;
  sure: boolean;
}

/** The `bpy.props` call that a value comes from. */
export function propertyCall(value: Value | undefined): Invocation | undefined {
  return value?.kind === "external" && /^bpy\.props\.(?!Remove)\w+Property\(\)$/.test(value.name)
    ? value.call
    : undefined;
}

/** The annotations that Blender reads from a class: its bases' too, unless it repeats them. */
export const annotationsOf = cached((cls: PyClass): readonly Member[] => {
  const members = new Map<string, Member>();
  for (const base of cls.order.toReversed())
    if (base.kind === "class") base.annotations.forEach((member, name) => void members.set(name, member));
  return [...members.values()];
});

/** Every property that the add-on registers, or may. */
export const propertiesOf = cached((python: PythonProgram): Property[] => {
  const found: Property[] = [];
  const add = (
    name: string,
    source: { value: Value; readonly at: Place },
    { ownerName, ownerType, owner, step, sure }: Pick<Property, "ownerName" | "ownerType" | "owner" | "step" | "sure">,
  ): void => {
    const call = propertyCall(source.value);
    if (!call) return;
    const kind = call.callee.name.slice("bpy.props.".length);
    found.push({ name, ownerName, ownerType, owner, step, source, sure, call, function: kind, module: call.module });
  };
  for (const { cls, type, sure } of registeredClasses(python)) {
    if (!holdsProperties(cls)) continue;
    for (const member of annotationsOf(cls))
      add(member.name, member, { ownerName: member.owner.name, ownerType: type, owner: cls, step: undefined, sure });
  }
  for (const step of python.lifecycle.steps) {
    if (step.resource !== "property" || step.action !== "add" || !step.where) continue;
    const [ownerName = "", name = ""] = step.where.split(".");
    add(name, step, { ownerName, ownerType: ownerName, owner: undefined, step, sure: true });
  }
  return found;
});

export interface Fault {
  /** The keyword or position that it is in. */
  argument?: string | number;
  /** Follows the property's name: `has no items`. */
  problem: string;
  help: string;
  /** False if some declared versions accept it. */
  sure?: boolean;
  /** What comes of it, if Blender accepts the property. */
  outcome?: string;
}

export type Flag = (fault: Fault) => void;

/** Reports what `check` flags in each property, with what Blender does about it. */
export function checkProperties(
  properties: readonly Property[],
  report: (problem: Problem) => void,
  check: (property: Property, flag: Flag) => void,
): void {
  const say = once(report);
  const said = new Set<string>();
  const flag = (property: Property, { argument, problem, help, sure = true, outcome }: Fault): void => {
    const { name, ownerName, ownerType, call } = property;
    const refused = ownerType === "Operator" ? "so the operator does not get it" : "so it cannot be registered";
    // What only some versions refuse has one cause, the declared range, however often it is written.
    const cause = `${argument} ${problem}`;
    if (!sure && said.size === said.add(cause).size) return;
    say(argument === undefined ? property.source.at : call.placeOf(argument), {
      subject: [ownerName, name, ...(argument === undefined ? [] : [String(argument)])],
      message: `Property ${quote(name)} of ${quote(ownerName)} ${problem}, ${outcome ?? refused}.`,
      help,
      ...unless(sure && property.sure && outcome === undefined),
    });
  };
  for (const property of properties) check(property, (fault) => flag(property, fault));
}
