import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import type { Skin } from "../../src/scene/rig.js";
import { ALL_TARGETS, ENGINES, exportedSkins, named, onFor, type Target, targetsOn } from "./_targets.js";

const LEAST_WEIGHT = 0.0001;
const MARKED_VERTICES = 2000;

function crowdedVertices({ object, mesh, bindings }: Skin, limit: number): { crowded: number[]; most: number } {
  const result = { crowded: [] as number[], most: 0 };
  if (!mesh?.geometry || !object.vertexGroups) return result;
  const deforms = Uint8Array.from(object.vertexGroups, (name) =>
    Number(bindings.some(({ rig }) => rig?.bone(name)?.rest.deform)),
  );
  const { offsets, groups, values } = mesh.geometry.weights;
  for (let vertex = 0; vertex + 1 < offsets.length; vertex++) {
    const start = offsets[vertex] as number;
    const end = offsets[vertex + 1] as number;
    if (end - start <= limit) continue;
    let influences = 0;
    for (let i = start; i < end; i++)
      if (deforms[groups[i] as number] && (values[i] as number) > LEAST_WEIGHT) influences++;
    if (influences > limit) result.crowded.push(vertex);
    result.most = Math.max(result.most, influences);
  }
  return result;
}

export default defineRule({
  id: "export/influences",
  input: "scene",
  severity: "off",
  summary: "No vertex has more bone influences than the target keeps.",
  explanation: `
An export keeps the strongest influences of each vertex and drops the rest, so the mesh bends differently in the game
than in Blender. The limit is 4 for glTF, Godot, Unity, VRM and IQM with their default settings, and 12 for Unreal.

In Weight Paint mode, use Weights > Limit Total on the deform bones, then Normalize All. If the pipeline is set up for
more, such as 8 in Godot, raise \`max\`.

Only weights above 0.0001 on deforming bones count.
`,
  options: {
    max: option("Most influences on a vertex. By default, the lowest limit of the presets that are on.", (z) =>
      z.number().int().min(1),
    ),
  },
  presets: { ...onFor(ENGINES, "warning"), vrm: "error", iqm: "error" },
  check({ blend, options, presets, report }) {
    const targets = targetsOn(presets, ALL_TARGETS);
    const limitOf = (target: Target): number => options.max ?? (target === "unreal" ? 12 : 4);
    const limit = Math.min(...targets.map(limitOf));
    for (const skin of exportedSkins(blend)) {
      const { crowded, most } = crowdedVertices(skin, limit);
      if (crowded.length === 0) continue;
      const { name } = skin.object;
      const step = Math.ceil(crowded.length / MARKED_VERTICES);
      report({
        subject: [name],
        message: `${quote(name)} has ${count(crowded.length, "vertex", "vertices")} with more than ${count(limit, "bone influence")} (up to ${most}), and the weakest are dropped for ${named(targets.filter((target) => limitOf(target) === limit))}.`,
        help: `In Weight Paint mode, run Weights > Limit Total with ${limit}, then Normalize All.`,
        amount: crowded.length,
        marks: [{ object: name, vertices: crowded.filter((_, index) => index % step === 0) }],
      });
    }
  },
});
