import type { Place } from "../../src/addon/python/model.js";
import { holdsProperties } from "../../src/addon/python/run/classes.js";
import { describe, isSequence, type Value } from "../../src/addon/python/values.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { registeredClasses } from "./_classes.js";
import { annotationsOf, checkProperties, propertiesOf, propertyCall } from "./_properties.js";
import { once, scopeName, unless } from "./_python.js";

const MAX_LENGTH = 63;

function slipOf(value: Value): [problem: string, help: string] | undefined {
  if (isSequence(value) && value.items.some(propertyCall))
    return [`is ${describe(value)}`, "Remove the comma or the brackets around the call."];
  const uncalled = value.kind === "external" && /^bpy\.props\.\w+Property$/.test(value.name);
  return uncalled ? ["names a function without calling it", 'Add "()".'] : undefined;
}

export default defineRule({
  id: "addon/property-declaration",
  input: "addon",
  severity: "error",
  summary: "A property must be declared as `name: SomeProperty(\u2026)` in the body of a class that holds properties.",
  explanation: `Blender passes over a declaration that is not quite an annotation with a call, and the property is missing: a comma
that makes it a tuple, a function that is not called, or \`self.size:\` in place of \`size:\`. It refuses a name that starts
with an underscore or is longer than 63 characters. Panels, menus and headers cannot hold properties at all.

Write \`size: IntProperty()\` directly in the body of an operator, a property group or the preferences.

Ordinary type annotations stay quiet.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    const missing = (at: Place, owner: string, name: string, [problem, help]: [string, string], sure: boolean): void =>
      say(at, {
        subject: [owner, name],
        message: `Property ${quote(name)} of ${quote(owner)} ${problem}, so Blender does not register it.`,
        help,
        ...unless(sure),
      });
    for (const { cls, type, sure } of registeredClasses(python)) {
      const holds = holdsProperties(cls);
      for (const member of holds ? [...annotationsOf(cls), ...cls.members.values()] : []) {
        const slip = slipOf(member.value);
        const assigned = cls.members.get(member.name) === member;
        if (!slip || (assigned && (member.value.kind !== "tuple" || member.value.items.length > 1))) continue;
        // A mixin may name the function as a mere type hint.
        if (member.owner !== cls && member.value.kind === "external") continue;
        missing(member.at, member.owner.name, member.name, slip, sure);
      }
      for (const member of /^(Panel|Menu|Header)$/.test(type) ? cls.annotations.values() : []) {
        if (propertyCall(member.value))
          missing(
            member.at,
            cls.name,
            member.name,
            [`is in a ${type}, which holds none`, "Move it to a PropertyGroup."],
            false,
          );
      }
    }
    for (const use of python.uses.filter(({ assigned }) => assigned)) {
      const callee =
        use.access === "annotate" || (use.variable === "self" && use.assigned?.use?.call && use.attributes.length === 1)
          ? use.assigned?.use?.name
          : undefined;
      const name = callee?.startsWith("bpy.props.") ? use.attributes.at(-1)?.name : undefined;
      if (name === undefined || use.guards.dead) continue;
      const help =
        use.variable === "self" || use.variable === "cls"
          ? `Write "${name}: …" directly in the class's body.`
          : 'Outside a class, assign it with "=".';
      missing(
        use.at,
        scopeName(use.scope),
        name,
        [use.access === "write" ? "is assigned to an instance" : "is an annotation of an attribute", help],
        use.access === "annotate" && (use.scope.kind === "class" || use.phases.length > 0),
      );
    }
    for (const { resource, action, where: path, value, at } of python.lifecycle.steps) {
      const slip = resource === "property" && action === "add" ? slipOf(value) : undefined;
      if (!slip) continue;
      const [owner = "", name] = path?.split(".") ?? [];
      if (name) missing(at, owner, name, slip, true);
    }
    checkProperties(propertiesOf(python), report, ({ name }, flag) => {
      if (name.startsWith("_")) flag({ problem: "starts with an underscore", help: "Remove the underscore." });
      if (name.length > MAX_LENGTH)
        flag({ problem: `has a name longer than ${MAX_LENGTH} characters`, help: "Shorten it." });
    });
  },
});
