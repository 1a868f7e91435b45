import { flatMapped } from "../../src/core/lists.js";
import { groupBy, lazy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, examples, quote } from "../../src/core/words.js";
import { boneAt, constraintsIn, targetsOf } from "../../src/scene/constraints.js";
import type { Linked } from "../../src/scene/links.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { bindingsOf, type Rig, type RigBone, rigAt } from "../../src/scene/rig.js";
import type { SceneObject } from "../../src/scene/scene.js";
import { flipName } from "../../src/scene/sides.js";
import { mayWriteWeights, mirrorsOf, straysOf, type Weighted, weightedIn } from "./_groups.js";
import { membersOf, nearestBones } from "./_vertices.js";

const HELPER_NAME =
  /(^|[^a-z])(ik|fk|ctrl|ctl|control|mch|org|pole|target|root|end|tip|nub|leaf|socket|attach)([^a-z]|$)/;

/** Bones that have a job other than deforming. */
function helpersIn(blend: Linked): Set<RigBone | undefined> {
  const targets = flatMapped(constraintsIn(blend), ({ constraint }) => targetsOf(constraint));
  const carried = flatMapped(blend.scene.objects, ({ parent, parentType, parentBone, modifiers }) => [
    ...(parentType === "BONE" ? [{ object: parent, subtarget: parentBone }] : []),
    ...modifiers.map(({ object, subtarget = "" }) => ({ object, subtarget })),
  ]);
  return new Set([...targets, ...carried].map((target) => boneAt(blend, target)));
}

const looksLikeHelper = ({ name, parent, children, pose }: RigBone): boolean =>
  (!parent && children.length > 0) ||
  pose?.customShape !== undefined ||
  HELPER_NAME.test(name.replace(/([a-z])([A-Z])/g, "$1 $2").toLowerCase());

/** The bones that a mesh weights, or would but for a fault that another rule reports. */
function claimedBy(blend: Linked, skin: Weighted, explain: boolean): string[] {
  const { object, groups, filled } = skin;
  const written = mayWriteWeights(blend, skin);
  const names = written ? groups.map(({ name }) => name) : [...filled];
  if (!explain) return names;
  const strays = straysOf(skin).filter(({ meant }) => !meant);
  const covered = [...membersOf(skin, strays.slice(0, 8)).values()].flatMap((held) => {
    const [nearest] = nearestBones(skin, held);
    return nearest && nearest.share > 0.4 ? [nearest.bone.name] : [];
  });
  const all = [...names, ...covered, ...flatMapped(groups, ({ meant }) => meant?.name ?? [])];
  return mirrorsOf(object).length > 0 ? [...all, ...all.map(flipName)] : all;
}

export default defineRule({
  id: "skin/unweighted-bone",
  input: "scene",
  severity: "warning",
  summary: "A deforming bone should move some vertices.",
  explanation: `
A bone with Deform on that none of the rig's meshes weights deforms nothing. Either its weights were forgotten, or it is a
helper that automatic weights will pick up and exporters will keep. Paint its weights, or turn Deform off.

All the meshes bound to the rig count together. Roots, controls, constraint targets, end bones and bones that carry an
object stay quiet unless \`helpers\` is on. When most of the bones have no weights, the file probably holds only a part
of the character, and the finding is a note, as it is for a character made of rigid parts.
 Rigs with no mesh, linked rigs and envelope skinning stay quiet.
`,
  options: {
    helpers: option("Also report roots, controls and other helpers that have Deform on.", (z) => z.boolean(), false),
  },
  presets: { strict: { helpers: true } },
  check({ blend, options, report, isOn }) {
    const skins = new Map(weightedIn(blend).map((skin) => [skin.object, skin]));
    if (skins.size === 0) return;
    const helpers = lazy(() => helpersIn(blend));
    const users = flatMapped(blend.scene.objects, (object) => {
      const rigs = [...bindingsOf(blend, object).map(({ rig }) => rig), rigAt(blend, object.parent)];
      return [...new Set(rigs)].flatMap((rig): { rig: Rig; object: SceneObject }[] => (rig ? [{ rig, object }] : []));
    });
    for (const [rig, group] of groupBy(users, (user) => user.rig)) {
      const objects = group.map(({ object }) => object);
      if (!rig.local || rig.home !== blend || isMetarig(rig)) continue;
      if (!objects.some((object) => skins.get(object)?.rigs.includes(rig))) continue;
      const unknown = ({ vertexGroups, overrides, modifiers }: SceneObject): boolean =>
        !vertexGroups || !!overrides || modifiers.some(({ armature }) => armature?.useEnvelopes);
      if (objects.some(unknown)) continue;
      const claimed = new Set(
        objects.flatMap((object) => {
          const skin = skins.get(object);
          return skin ? claimedBy(blend, skin, isOn("skin/group-without-bone")) : (object.vertexGroups ?? []);
        }),
      );
      const deformers = rig.bones.filter(({ rest }) => rest.deform);
      // With no weights at all, the fault is the mesh's.
      if (!deformers.some(({ name }) => claimed.has(name))) continue;
      const items = deformers
        .filter(
          (bone) => !claimed.has(bone.name) && (options.helpers || !(looksLikeHelper(bone) || helpers().has(bone))),
        )
        .map(({ name }) => name);
      if (items.length === 0) continue;
      const partial = items.length > Math.max(3, deformers.length / 2);
      const rigid =
        objects.filter(({ type, parentType }) => type === "MESH" && parentType === "BONE").length >
        deformers.length / 5;
      const one = items.length === 1;
      report({
        subject: one ? [rig.name, ...items] : [rig.name],
        ...(!options.helpers && (partial || rigid) && { severity: "info" }),
        message: one
          ? `Bone ${examples(items)} has Deform on, but no mesh bound to ${quote(rig.name)} weights it, so it deforms nothing.`
          : `${count(items.length, "bone")} (${examples(items)}) have Deform on, but no mesh bound to ${quote(rig.name)} weights them, so they deform nothing.`,
        help: `Paint ${one ? "its" : "their"} weights, or turn Deform off.`,
        items,
        marks: [{ object: rig.name, bones: items }],
      });
    }
  },
});
