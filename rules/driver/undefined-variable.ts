import { cached, remembering } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { examples, quote } from "../../src/core/words.js";
import type { Linked } from "../../src/scene/links.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atDriver, driversIn, nameOfDriver } from "./_drivers.js";

/** What Blender and Python define that an expression can use without calling it. */
const DEFINED = new Set(
  `frame bpy depsgraph noise pi e tau inf nan True False None and or not if else in is for lambda
  abs bool dict float int len list max min round set str sum tuple sin cos tan sqrt radians degrees floor ceil`.split(
    /\s+/,
  ),
);
const STRING = /[rbfu]{0,2}("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|#.*/gi;
const TOKEN = /(\.\s*)?(?:\d[\w.]*|([\p{L}_][\p{L}\p{N}_]*))(\s*(?:\(|:=|=(?!=)))?/gu;
const BINDER = /\bfor\b(.*?)\bin\b|\blambda\b([^:]*):|(\w+)\s*:=/g;

/** The names that an expression reads as values. A name that it calls may be a function that a script registers. */
const namesIn = remembering((expression): readonly string[] => {
  const code = expression.replace(STRING, '""');
  const bound = new Set(
    [...code.matchAll(BINDER)].flatMap((match) =>
      match
        .slice(1)
        .join(" ")
        .split(/[\s,()*]+/),
    ),
  );
  const names = [...code.matchAll(TOKEN)].flatMap(([, dot, name, follower]) =>
    name && !dot && !follower ? [name] : [],
  );
  return [...new Set(names)].filter((name) => !bound.has(name) && !DEFINED.has(name));
});

/** The words of the texts that may put a name into the drivers' namespace. */
const scriptedIn = cached((blend: Linked): Set<string> => {
  const scenes = [blend, ...blend.libraries.flatMap(({ linked }) => linked ?? [])].map(({ scene }) => scene);
  const scripts = scenes.flatMap(({ texts }) => texts.filter(({ body }) => body.includes("driver_namespace")));
  return new Set(scripts.flatMap(({ body }) => body.match(/\w+/g) ?? []));
});

export default defineRule({
  id: "driver/undefined-variable",
  input: "scene",
  severity: "error",
  summary: "A driver's expression must use only variables that it defines.",
  explanation: `
Renaming or deleting a variable does not change the expression. A name that is not defined raises an error, Blender
switches the driver off, and the driven value freezes.

Correct the expression, or add the variable. \`self\` exists only with Use Self on.

\`frame\`, \`pi\` and Blender's other built-in names stay quiet. So do calls to unknown functions, and names that a text in
the file puts into \`driver_namespace\`. Allow a name that an add-on supplies.
`,
  check({ blend, report }) {
    const faults = driversIn(blend).flatMap((driven): Fault[] => {
      const { type, expression, variables, useSelf } = driven.driver;
      if (type !== "SCRIPTED" || driven.gap) return [];
      const defined = variables.map(({ name }) => name);
      const names = namesIn(expression).filter((name) =>
        name === "self" ? !useSelf : !defined.includes(name) && !scriptedIn(blend).has(name),
      );
      const [first] = names;
      if (first === undefined) return [];
      const likely =
        closest(first, defined) ??
        (defined.length === 1 && !expression.includes(defined[0] ?? "") ? defined[0] : undefined);
      const rename = likely === undefined ? "correct the expression" : `write ${quote(likely)} in the expression`;
      return [
        {
          ...atDriver(driven),
          message: `The ${nameOfDriver(driven)} uses ${examples(names)} in ${quote(expression)} but defines no such variable, so it does not work.`,
          help: first === "self" ? "Turn on Use Self." : `Add a variable named ${quote(first)}, or ${rename}.`,
        },
      ];
    });
    reportFaults(report, "driver", faults);
  },
});
