import { memberOf, type PyClass, type Step } from "../../src/addon/python/lifecycle.js";
import type { PythonProgram } from "../../src/addon/python/model.js";
import { textOf } from "../../src/addon/python/values.js";
import { flatMapped } from "../../src/core/lists.js";
import { cached, groupBy } from "../../src/core/memo.js";

export interface Registered {
  cls: PyClass;
  type: string;
  /** Enabling the add-on registers it for certain. */
  certain: boolean;
  /** It is at least handed to `register_class` on some path, and is no base class. */
  sure: boolean;
}

/** Whether the trace saw every class that is registered. */
export const seesAllClasses = cached(
  (python: PythonProgram) =>
    !python.lifecycle.incomplete.has("import") &&
    !python.lifecycle.incomplete.has("register") &&
    python
      .named("bpy.utils.register_class")
      .every((use) => use.guards.dead || use.scope.uses.some(({ phases }) => phases.length > 0)),
);

type ClassStep = Step & { value: PyClass };

const classStepsOf = cached(({ lifecycle }: PythonProgram) =>
  groupBy(
    lifecycle.steps.filter((step): step is ClassStep => step.resource === "class" && step.value.kind === "class"),
    ({ action }) => action,
  ),
);

export const classSteps = (python: PythonProgram, action: Step["action"]): readonly ClassStep[] =>
  classStepsOf(python).get(action) ?? [];

/** The steps that register each class. */
export const registrationsOf = cached(
  (python: PythonProgram): Map<PyClass, ClassStep[]> => groupBy(classSteps(python, "add"), ({ value }) => value),
);

/** The classes that Blender gets to see, or may. The others cannot stop the add-on from loading. */
export const registeredClasses = cached((python: PythonProgram): Registered[] => {
  const added = registrationsOf(python);
  return flatMapped(python.classes, (cls) => {
    const steps = added.get(cls);
    const leaf = cls.subclasses.length === 0;
    const certain = steps?.some((step) => step.certain) === true;
    const possible = steps || (cls.module.loaded !== "never" && (cls.escaped || !seesAllClasses(python)));
    if (!cls.blenderType || !(certain || (possible && leaf))) return [];
    return { cls, type: cls.blenderType, certain, sure: steps !== undefined };
  });
});

export const classesOf = (python: PythonProgram, ...types: string[]): Registered[] =>
  registeredClasses(python).filter(({ type }) => types.includes(type));

/** The name that Blender knows a class by; undefined if it cannot be resolved. */
export function idnameOf(cls: PyClass): string | undefined {
  const member = memberOf(cls, "bl_idname");
  return member ? textOf(member.value) : cls.open ? undefined : cls.name;
}

/** The string that a `bl_` attribute holds. */
export const attributeText = (cls: PyClass, name: string): string | undefined => textOf(memberOf(cls, name)?.value);

/** Where an attribute's value is written, or else the class. */
export const attributeAt = (cls: PyClass, name: string) => memberOf(cls, name)?.valueAt ?? cls.at;

export const NOT_ENABLED = "so the add-on cannot be enabled";
