import { groupBy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { examples, quote } from "../../src/core/words.js";
import { cloudMetarigsIn } from "./_components.js";
import { COMPONENT_TYPES } from "./_types.js";

export default defineRule({
  id: "cloudrig/unknown-component",
  input: "scene",
  severity: "warning",
  summary: "Every CloudRig component has a type that exists.",
  explanation: `
CloudRig treats a type that it does not know as no type: the bones are copied as they are, and the limb gets no
controls.

Assign the component again. List the types that a studio's own modules add in \`types\`. Both the stored module names
(\`cloud_leg\`) and the display names of older files (\`Limb: Biped Leg\`) are known. Metarigs from when CloudRig was a
Rigify feature set may mix in any Rigify type, and are not checked.
`,
  options: { types: option("Component types that are not part of CloudRig.", (z) => z.array(z.string()), []) },
  check({ blend, options, report }) {
    for (const { rig, components, legacy } of cloudMetarigsIn(blend)) {
      const unknown = legacy ? [] : components.filter(({ spec, type }) => !spec && !options.types.includes(type));
      for (const [type, group] of groupBy(unknown, (component) => component.type)) {
        const items = group.map(({ bone }) => bone.name);
        const meant = closest(
          type,
          [...COMPONENT_TYPES].flatMap(([module, { title }]) => [module, title]),
        );
        report({
          subject: [rig.name, items[0] ?? ""],
          message: `CloudRig has no component ${quote(type)}, set on ${examples(items)}, so those bones will get no controls.`,
          help: meant
            ? `Use ${quote(meant)}.`
            : "Assign a component again, or add this to the rule's types option if it is your own.",
          items,
          marks: [{ object: rig.name, bones: items }],
        });
      }
    }
  },
});
