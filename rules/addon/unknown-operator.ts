import { apiSet } from "../../src/addon/api/tables.js";
import { memberOf } from "../../src/addon/python/lifecycle.js";
import type { PythonProgram } from "../../src/addon/python/model.js";
import { where } from "../../src/addon/python/places.js";
import { isKnown, prefixOf, textOf } from "../../src/addon/python/values.js";
import { flatMapped } from "../../src/core/lists.js";
import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { suggester } from "./_python.js";

const NAMES_OPERATOR = /\.(operator(_enum|_menu_enum|_menu_hold)?|keymap_items\.new)$/;

const categoryOf = (idname: string): string => idname.slice(0, idname.indexOf(".") + 1);

/** The add-on's operator names, and the known starts of those that cannot be resolved. */
function ownOperators(python: PythonProgram): { names: Set<string>; starts: string[] } {
  const traced = new Set(python.classes.map(({ scope }) => scope));
  const values = flatMapped(
    python.classes,
    (cls) => (/^(Operator|Macro|undefined)$/.test(`${cls.blenderType}`) && memberOf(cls, "bl_idname")?.value) || [],
  );
  for (const scope of flatMapped([...python.modules.values()], ({ scopes }) => scopes)) {
    const term = scope.kind === "class" && !traced.has(scope) ? scope.bindings.get("bl_idname")?.[0]?.value : undefined;
    if (term) values.push(term.value);
  }
  const names = new Set(flatMapped(values, (value) => textOf(value) ?? []));
  return { names, starts: flatMapped(values, (value) => (isKnown(value) ? [] : (prefixOf(value) ?? ""))) };
}

export default defineRule({
  id: "addon/unknown-operator",
  input: "addon",
  severity: "warning",
  summary: "Buttons and shortcuts must name operators that exist.",
  explanation: `\`layout.operator("rig.tidyy")\` draws no button and prints an error on every redraw, and setting a property on its
result stops the rest of the panel from drawing. A shortcut to an operator that does not exist does nothing.

Correct the name, or use the class's \`bl_idname\`.

Only names that look like the add-on's own are checked: those in a category that it uses, or a slip away from one of
its operators. Other add-ons' operators stay quiet.`,
  check({ addon: { python }, report }) {
    const suggest = suggester();
    if ([...python.modules.values()].some(({ fault, loaded }) => fault && loaded !== "never")) return;
    const { names, starts } = ownOperators(python);
    const calls = python.matching(NAMES_OPERATOR).flatMap((use) => {
      const term = use.call?.args[0] ?? use.call?.keywords.get("operator") ?? use.call?.keywords.get("idname");
      const idname = textOf(term?.value)?.replace(/^(\w+?)_OT_/, (_, category) => `${category.toLowerCase()}.`);
      const known =
        // Rigify fills in `{rig_id}` when it writes a rig's script.
        !idname ||
        idname.includes("{") ||
        names.has(idname) ||
        starts.some((start) => idname.startsWith(start)) ||
        apiSet("operator").has(idname);
      return !term || known || use.guards.dead || use.guards.probed.length > 0 ? [] : { term, idname };
    });
    if (calls.length === 0) return;

    const own = new Set([...names].map(categoryOf).filter(Boolean));
    for (const [idname, found] of groupBy(calls, (call) => call.idname)) {
      const near = suggest(idname, () => names);
      if (!near && !own.has(categoryOf(idname))) continue;
      report({
        ...where(found[0].term.at),
        subject: [idname],
        amount: found.length,
        message: `The add-on has no operator ${quote(idname)}, so this button or shortcut does not work.`,
        help: near ? `Did you mean ${quote(near)}?` : "Use the bl_idname of one of the add-on's operators.",
      });
    }
  },
});
