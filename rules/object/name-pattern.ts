import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { patternOptions, patternProblems } from "../_rig/name-pattern.js";

export default defineRule({
  id: "object/name-pattern",
  input: "scene",
  severity: "error",
  summary: "Object names must match the project's pattern.",
  explanation: `
Does nothing until the config gives a pattern:

\`\`\`yaml
rules:
  object/name-pattern: { pattern: '^(RIG|GEO)-', types: [ARMATURE, MESH] }
\`\`\`

Rename the objects that it reports. Linked objects, overrides and the custom shapes of bones stay quiet.
`,
  options: {
    ...patternOptions,
    types: option("The object types to check, such as `ARMATURE` and `MESH`. By default all.", (z) =>
      z.array(z.string().regex(/^[A-Z_]+$/, "must be an object type in capitals, such as MESH")),
    ),
  },
  check({ scene, options, report }) {
    if (options.pattern === undefined) return;
    const shapes = new Set(scene.objects.flatMap(({ pose }) => pose.map(({ customShape }) => customShape?.name)));
    const names = scene.objects
      .filter(({ name, type, overrides }) => !overrides && !shapes.has(name) && (options.types?.includes(type) ?? true))
      .map(({ name }) => name);
    for (const problem of patternProblems(options, "object", names)) report(problem);
  },
});
