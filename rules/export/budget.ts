import type { SchemaKit } from "../../src/core/config/schema-kit.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import { resolve } from "../../src/scene/rig.js";
import { ALL_TARGETS, exportedRigs, named, onFor, skeletonsIn, targetsOn } from "./_targets.js";

const BUDGETS = [
  ["bones", "bone", "bones", "Remove bones that the game does not need"],
  ["triangles", "triangle", "triangles", "Simplify its meshes"],
  ["vertices", "vertex", "vertices", "Simplify its meshes"],
  ["meshes", "mesh", "meshes", "Join some of its meshes"],
  ["shapeKeys", "shape key", "shape keys", "Remove shape keys that the game does not use"],
] as const;

const budget = (z: SchemaKit) => z.number().int().min(0);

export default defineRule({
  id: "export/budget",
  input: "scene",
  severity: "off",
  summary: "A character stays within its budgets of bones, triangles, vertices, meshes and shape keys.",
  explanation: `
Each rig is counted together with the meshes that it deforms. By default only deforming bones are limited, to 256: what
a one-byte joint index holds, and the most that IQM can store. The other budgets depend on the game, so declare them:

\`\`\`yaml
rules:
  export/budget: { bones: 75, triangles: 20000 }
overrides:
  - files: ["heroes/**"]
    rules:
      export/budget: { triangles: 70000 }
\`\`\`

Triangles and vertices are counted as stored, before modifiers.
`,
  options: {
    bones: option("Most deforming bones in a rig. Under `iqm`, every bone counts.", budget, 256),
    triangles: option("Most triangles in all the meshes of a rig.", budget),
    vertices: option("Most vertices in all the meshes of a rig.", budget),
    meshes: option("Most meshes bound to a rig.", budget),
    shapeKeys: option("Most shape keys in all the meshes of a rig.", budget),
  },
  presets: onFor(ALL_TARGETS, "warning"),
  check({ blend, options, presets, report }) {
    const skeletons = new Set(skeletonsIn(blend));
    const targets = targetsOn(presets, ALL_TARGETS);
    for (const [rig, skins] of exportedRigs(blend)) {
      const total = (each: (skin: (typeof skins)[number]) => number | undefined): number =>
        skins.reduce((sum, skin) => sum + (each(skin) ?? 0), 0);
      // The IQM exporter writes every bone.
      const bones = rig.bones.filter(({ rest }) => rest.deform || targets.includes("iqm"));
      const amounts = {
        bones: skeletons.has(rig) ? bones.length : 0,
        triangles: total(({ mesh }) => mesh?.geometry?.triangleCount),
        vertices: total(({ mesh }) => mesh?.geometry?.vertexCount),
        meshes: skins.length,
        shapeKeys: total(({ mesh }) => (resolve(blend, "shapeKeys", mesh?.shapeKeys)?.item.keys.length ?? 1) - 1),
      };
      for (const [key, one, many, remedy] of BUDGETS) {
        const [amount, limit] = [amounts[key], options[key]];
        if (limit === undefined || amount <= limit) continue;
        report({
          subject: [rig.name, many],
          message: `${quote(rig.name)} has ${count(amount, one, many)}, over the budget of ${count(limit, one, many)} for ${named(targets)}.`,
          help: `${remedy}, or raise the rule's ${key} option.`,
          amount,
        });
      }
    }
  },
});
