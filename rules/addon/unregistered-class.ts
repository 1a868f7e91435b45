import { apiSet } from "../../src/addon/api/tables.js";
import { memberOf, type PyClass } from "../../src/addon/python/lifecycle.js";
import { where } from "../../src/addon/python/places.js";
import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { examples } from "../../src/core/words.js";
import { classSteps, seesAllClasses } from "./_classes.js";
import { isVersioned, ownName } from "./_python.js";

const TYPES =
  /^(Operator|Macro|Panel|Menu|Header|UIList|PropertyGroup|AddonPreferences|Gizmo|GizmoGroup|Node|NodeSocket|NodeTree|FileHandler)$/;

/** A class without a label is likely a base that nothing derives from yet. */
const isComplete = (cls: PyClass): boolean =>
  apiSet(`${cls.blenderType}.required`)
    .keys()
    .every((name) => memberOf(cls, name));

export default defineRule({
  id: "addon/unregistered-class",
  input: "addon",
  severity: "warning",
  summary: "Operators, panels and other Blender classes should be registered.",
  explanation: `Blender does not know a class until \`register_class\` is called with it. A new operator or panel that is missing from
the list of classes, or whose module is never imported, simply does not appear.

Add it to the list of classes, or delete it.

Base classes stay quiet, and so does every class when the add-on registers classes in a way that cannot be followed.`,
  check({ addon: { python }, report }) {
    if (!seesAllClasses(python)) return;
    const added = new Set(classSteps(python, "add").map(({ value }) => value));
    const forgotten = python.classes.filter((cls) => {
      const { scope, module } = cls;
      if (added.has(cls) || cls.escaped || cls.subclasses.length > 0 || !scope || module.loaded === "maybe")
        return false;
      if (!TYPES.test(cls.blenderType ?? "") || !isComplete(cls)) return false;
      // Another version of Blender, or a later call, may register it.
      return python.named(ownName(scope)).every((use) => use.phases.length > 0 && !isVersioned(use));
    });
    for (const [module, classes] of groupBy(forgotten, (cls) => cls.module)) {
      for (const group of module.loaded === "never" || classes.length > 3
        ? [classes]
        : classes.map((cls) => [cls] as const)) {
        const names = group.map(({ name }) => name);
        const many = names.length > 1;
        report({
          ...where(group[0].at),
          subject: many ? [] : names,
          items: names,
          message: `${examples(names)} ${many ? "are" : "is"} never registered${module.loaded === "never" ? ", as the add-on does not import this file" : ""}, so Blender does not have ${many ? "them" : "it"}.`,
          help: `Add ${many ? "them" : "it"} to the classes that register() registers, or delete ${many ? "them" : "it"}.`,
        });
      }
    }
  },
});
