import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { quote } from "../../src/core/words.js";
import { checkParts, FAILS, type Part, titleOf } from "./_metarig.js";
import { splitName } from "./_names.js";

const WIDGETS =
  "bone circle cube cube_truncated cuboctahedron diamond gear jaw limb line palm palm_z pivot pivot_cross shoulder sphere teeth".split(
    " ",
  );

function widgetOf({ type, params, bone }: Part): string {
  if (type === "basic.raw_copy" && !splitName(bone.name).prefix) return params.text("optional_widget_type");
  if (type === "basic.super_copy" && params.flag("make_control", true) && params.flag("make_widget", true))
    return params.text("super_copy_widget_type");
  const hasMaster = type === "basic.pivot" && params.flag("make_extra_control");
  return hasMaster || type === "skin.anchor" ? params.text("pivot_master_widget_type") : "";
}

export default defineRule({
  id: "rigify/widget-type",
  input: "scene",
  severity: "error",
  summary: "A Rigify control asks for a widget that exists.",
  explanation: `
\`basic.super_copy\`, \`basic.raw_copy\`, \`basic.pivot\` and \`skin.anchor\` name their control's widget in a text field.
Generate Rig fails on a name that it does not know.

Pick the widget from the list. Name those that a feature set registers in \`widgets\`. A metarig that uses a
feature set's types is not checked.
`,
  options: { widgets: option("Widgets that a feature set registers.", (z) => z.array(z.string()), []) },
  check(context) {
    const known = [...WIDGETS, ...context.options.widgets];
    checkParts(context, (part, { parts }) => {
      const widget = widgetOf(part);
      if (!widget || known.includes(widget) || parts.some(({ spec }) => !spec)) return undefined;
      const meant = closest(widget, known);
      return {
        message: `${titleOf(part)} asks for the widget ${quote(widget)}, which Rigify does not have, ${FAILS}.`,
        help: meant
          ? `Use ${quote(meant)}.`
          : "Pick a widget from the list, or add this one to the rule's widgets option if a feature set registers it.",
      };
    });
  },
});
