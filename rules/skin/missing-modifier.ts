import { groupBy, lazy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { count, quote } from "../../src/core/words.js";
import { type Rig, rigAt, rigsIn, skinsIn, weightedCounts } from "../../src/scene/rig.js";

const FOLLOWS_ANOTHER = /^(ARMATURE|MESH_DEFORM|SURFACE_DEFORM|MESH_CACHE|MESH_SEQUENCE_CACHE)$/;

/** Stand-ins are copied from the skinned mesh, weights and all, and are meant to be rigid. */
const STAND_IN = /impost[eo]r|collision|collider|^UCX_|-(conv)?col(only)?$/i;

export default defineRule({
  id: "skin/missing-modifier",
  input: "scene",
  severity: "error",
  summary: "A mesh that is weighted to a rig needs an Armature modifier.",
  explanation: `
Weights do nothing by themselves. Without an Armature modifier the mesh keeps its shape whatever the bones do. This often
follows applying the modifier, or joining meshes into one that had none.

Add an Armature modifier and choose the rig as its object.

It is an error when the mesh is a child of the rig, and a warning when only its group names point to the rig. Meshes
that are parented to a bone, follow a cage, serve as a bone's shape or a modifier's source, or are in no scene stay quiet.
So do those that are named as impostors or collision shapes.
`,
  check({ blend, report }) {
    const { objects } = blend.scene;
    const servants = lazy(
      () =>
        new Set(
          objects.flatMap(({ modifiers, pose }) => [
            ...modifiers.map(({ object }) => object?.name),
            ...pose.map(({ customShape }) => customShape?.name),
          ]),
        ),
    );
    const loose = skinsIn(blend).filter(
      ({ object, bindings }) =>
        bindings.length === 0 &&
        object.inScene &&
        object.vertexGroups?.length &&
        !object.overrides &&
        !servants().has(object.name) &&
        !STAND_IN.test(object.name) &&
        !(object.parent && object.parentType !== "OBJECT") &&
        !object.constraints.some(({ targets }) => targets.some(({ subtarget }) => subtarget)) &&
        !object.modifiers.some(({ type }) => FOLLOWS_ANOTHER.test(type)),
    );
    if (loose.length === 0) return;
    const deformers = groupBy(
      rigsIn(blend).flatMap((rig) => rig.bones.filter(({ rest }) => rest.deform).map(({ name }) => ({ rig, name }))),
      ({ name }) => name,
    );
    for (const { object, mesh } of loose) {
      const counts = weightedCounts(object, mesh) ?? [];
      const names = object.vertexGroups?.filter((_, index) => (counts[index] ?? 0) > 0) ?? [];
      const matching = (rig: Rig): number => names.filter((name) => rig.bone(name)?.rest.deform).length;
      const parent = rigAt(blend, object.parent);
      const rig = parent ?? names.map((name) => deformers.get(name)?.[0]?.rig).find(Boolean);
      const matches = rig ? matching(rig) : 0;
      if (!rig || matches < (parent ? 1 : Math.max(2, names.length / 2))) continue;
      report({
        subject: [object.name],
        ...(!parent && { severity: "warning" }),
        message: `${quote(object.name)} has weights for ${count(matches, "bone")} of ${quote(rig.name)} but no Armature modifier, so it will not deform.`,
        help: `Add an Armature modifier with ${quote(rig.name)} as its object.`,
        marks: [{ object: object.name }],
      });
    }
  },
});
