import { apiSet } from "../../src/addon/api/tables.js";
import type { PyClass, Step } from "../../src/addon/python/lifecycle.js";
import type { PythonProgram } from "../../src/addon/python/model.js";
import { groupBy, lazy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import {
  attributeAt,
  attributeText,
  classSteps,
  idnameOf,
  NOT_ENABLED,
  registrationsOf,
  seesAllClasses,
} from "./_classes.js";
import { propertiesOf } from "./_properties.js";
import { once, type Say, suggester, unless } from "./_python.js";

function placeOf(cls: PyClass): string | undefined {
  const parts = [attributeText(cls, "bl_space_type"), attributeText(cls, "bl_region_type")];
  return parts.includes(undefined) ? undefined : parts.join("/");
}

/** Says why a class is not registered at a step; undefined if it is or may be. */
function lateness(python: PythonProgram): (cls: PyClass, step: Step) => string | undefined {
  const position = lazy(() => new Map(python.lifecycle.steps.map((step, index) => [step, index])));
  const added = registrationsOf(python);
  return (cls, step) => {
    const first = added.get(cls)?.[0];
    if (!first) return seesAllClasses(python) && !cls.escaped ? "is never registered" : undefined;
    return first.certain && (position().get(first) ?? 0) > (position().get(step) ?? 0)
      ? "is registered later"
      : undefined;
  };
}

function checkPanels(python: PythonProgram, say: Say, late: ReturnType<typeof lateness>): void {
  const panels = groupBy(
    python.classes.filter(({ blenderType }) => blenderType === "Panel"),
    idnameOf,
  );
  const names = [...panels.keys()].filter((name) => name !== undefined);
  const suggest = suggester();
  const prefixOf = (name: string): string | undefined => name.split("_PT_")[0];
  const prefixes = lazy(() => {
    const own = new Set(names.map(prefixOf));
    for (const type of apiSet("type").keys()) own.delete(prefixOf(type));
    return own;
  });
  for (const step of classSteps(python, "add")) {
    const cls = step.value;
    const id = step.certain && cls.blenderType === "Panel" && attributeText(cls, "bl_parent_id");
    if (!id || apiSet("type").has(id)) continue;
    const fail = (problem: string, help: string, sure = true): void =>
      say(attributeAt(cls, "bl_parent_id"), {
        subject: [cls.name, id],
        message: `The parent ${quote(id)} of panel ${quote(cls.name)} ${problem}, ${NOT_ENABLED}.`,
        help,
        ...unless(sure),
      });
    const parents = panels.get(id);
    const [here, there] = [placeOf(cls), parents && placeOf(parents[0])];
    if (parents?.every((parent) => late(parent, step)))
      fail(late(parents[0], step) ?? "", `Register ${quote(parents[0].name)} before ${quote(cls.name)}.`);
    else if (parents?.length === 1 && here && there && here !== there)
      fail(`is in ${there}, not in ${here}`, "Give both the same bl_space_type and bl_region_type.");
    if (parents || panels.has(undefined) || !seesAllClasses(python)) continue;

    const near = suggest(id, () => names.filter((name) => name !== idnameOf(cls)));
    const own = prefixes().has(prefixOf(id));
    if (near || own)
      fail("does not exist", near ? `Did you mean ${quote(near)}?` : "Give the bl_idname of a registered panel.", own);
  }
}

export default defineRule({
  id: "addon/register-order",
  input: "addon",
  severity: "error",
  summary: "A class must be registered before anything that refers to it.",
  explanation: `Blender refuses a sub-panel whose parent is not registered yet or is in another region, and a pointer or collection
whose property group is not registered yet.

Register property groups before whatever points at them, and parents before their sub-panels.

When the order cannot be followed, the rule stays quiet. A parent that the add-on does not define is reported only if
its name is a slip away from one of the add-on's panels, or shares their prefix.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    const late = lateness(python);
    checkPanels(python, say, late);
    const added = registrationsOf(python);
    for (const { name, ownerName, owner, step = owner && added.get(owner)?.[0], call } of propertiesOf(python)) {
      const group = call.keywords.get("type");
      const problem =
        group?.kind === "class" && group.blenderType === "PropertyGroup" && step?.certain && late(group, step);
      if (!problem) continue;
      say(call.placeOf("type"), {
        subject: [ownerName, name],
        message: `Property ${quote(name)} of ${quote(ownerName)} needs ${quote(group.name)}, which ${problem}, so Blender refuses the property.`,
        help: `Register ${quote(group.name)} before ${owner ? quote(owner.name) : "this line runs"}.`,
      });
    }
  },
});
