import { availability } from "../../src/addon/api/tables.js";
import { memberOf } from "../../src/addon/python/lifecycle.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { attributeAt, classesOf, idnameOf, NOT_ENABLED } from "./_classes.js";
import { once, unless } from "./_python.js";

const MAX_LENGTH = 60;

function faultOf(idname: string): string | undefined {
  const stray = /[^a-z0-9_.]/u.exec(idname)?.[0];
  if (stray) return /[A-Z]/.test(stray) ? "has capital letters" : `has the character ${quote(stray)}`;
  if (!/^[^.]+\.[^.]+$/.test(idname)) return "does not have exactly one dot between two words";
  return idname.length > MAX_LENGTH ? `is longer than ${MAX_LENGTH} characters` : undefined;
}

function repaired(idname: string): string {
  const words = idname
    .replace(/_OT_/, ".")
    .toLowerCase()
    .split(".")
    .map((part) => part.replace(/\W+/g, "_"))
    .filter(Boolean);
  const [category, ...rest] = words.length > 1 ? words : words.join("").split("_");
  return `${category || "category"}.${rest.join("_") || "name"}`.slice(0, MAX_LENGTH);
}

export default defineRule({
  id: "addon/operator-idname",
  input: "addon",
  severity: "error",
  summary: "An operator's bl_idname must be a valid `category.name` of its own.",
  explanation: `Blender refuses an operator unless its \`bl_idname\` has only lower-case ASCII letters, digits and underscores, exactly
one dot with text on both sides, and at most 60 characters. Without one it tries the class's name, which has no dot.
It also refuses the name of one of its own operators that is written in C.

Give it a name such as \`"rig.tidy_bones"\`.

Constants and f-strings are followed. A name that cannot be resolved, and a class that is never registered, stay quiet.`,
  check({ addon: { python }, report }) {
    const say = once(report);
    for (const { cls, sure, certain } of classesOf(python, "Operator", "Macro")) {
      const idname = idnameOf(cls);
      if (idname === undefined) continue;
      const written = memberOf(cls, "bl_idname") !== undefined;
      const fault = faultOf(idname);
      if (fault && (written || sure)) {
        say(attributeAt(cls, "bl_idname"), {
          subject: [cls.name],
          message: `Operator ${quote(cls.name)} has ${written ? `the bl_idname ${quote(idname)}, which ${fault}` : "no bl_idname"}, ${NOT_ENABLED}.`,
          help: `Write bl_idname = ${quote(repaired(idname))}.`,
          ...unless(written ? sure : certain),
        });
      } else if (availability("nativeOperator", idname, python.versions).state === "always") {
        say(attributeAt(cls, "bl_idname"), {
          subject: [cls.name],
          message: `Operator ${quote(cls.name)} takes the name of Blender's own ${quote(idname)}, ${NOT_ENABLED}.`,
          help: "Give it a bl_idname with a category of the add-on's own.",
          ...unless(sure),
        });
      }
    }
  },
});
