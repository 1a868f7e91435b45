import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { isGeneratedRig } from "../../src/scene/metarig.js";
import { ownRigsIn } from "../../src/scene/rig.js";
import { patternOptions, patternProblems } from "../_rig/name-pattern.js";

export default defineRule({
  id: "bone/name-pattern",
  input: "scene",
  severity: "error",
  summary: "Bone names must match the project's pattern.",
  explanation: `
Does nothing until the config gives a pattern:

\`\`\`yaml
rules:
  bone/name-pattern: { pattern: '^[a-z_]+(\\.[LR])?$', exempt: ['^MCH-'] }
\`\`\`

Rename the bones that it reports. Linked rigs are checked in their own file, and generated rigs through their metarig.
\`object/name-pattern\` and \`action/name-pattern\` do the same for objects and actions.
`,
  options: { ...patternOptions, deformOnly: option("Check only bones that deform.", (z) => z.boolean(), false) },
  check({ blend, options, report }) {
    for (const rig of options.pattern === undefined ? [] : ownRigsIn(blend)) {
      if (isGeneratedRig(rig)) continue;
      const names = rig.bones.filter(({ rest }) => rest.deform || !options.deformOnly).map(({ name }) => name);
      for (const problem of patternProblems(options, "bone", names, [rig.name])) {
        report({ ...problem, marks: [{ object: rig.name, bones: problem.items }] });
      }
    }
  },
});
