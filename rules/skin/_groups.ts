import { cached } from "../../src/core/memo.js";
import { constraintsIn, targetsOf } from "../../src/scene/constraints.js";
import type { Linked } from "../../src/scene/links.js";
import { lostBones } from "../../src/scene/lost-bones.js";
import { NearMisses, type Slip } from "../../src/scene/near-miss.js";
import {
  type Binding,
  type Rig,
  type RigBone,
  resolve,
  rigAt,
  type Skin,
  skinsIn,
  weightedCounts,
} from "../../src/scene/rig.js";
import type { Geometry, Modifier, SceneObject } from "../../src/scene/scene.js";
import { flipName } from "../../src/scene/sides.js";

export interface Group {
  name: string;
  index: number;
  /** Vertices with a weight above zero. */
  weighted: number;
  /** The bone of the same name, a deforming one if there is a choice. */
  bone?: RigBone;
  /** Something other than an armature reads it. */
  used: boolean;
  /** The deforming bone, with no weights on this mesh, that the group was most likely made for. */
  meant?: { rig: Rig; name: string; slip: Slip | "rename"; certain: boolean };
}

/** A mesh that armatures deform through its vertex groups, with nothing about them unknown. */
export interface Weighted {
  object: SceneObject;
  geometry: Geometry;
  rigs: [Rig, ...Rig[]];
  bindings: Binding[];
  groups: Group[];
  /** The groups that hold weights once the modifiers have run. */
  filled: Set<string>;
}

const EDITS_WEIGHTS = /^(NODES|VERTEX_WEIGHT_\w+|DYNAMIC_PAINT)$/;

/** Geometry nodes that cannot be seen may use any group. Blender's own smoothing uses none. */
export const hasUnknownNodes = (blend: Linked, { modifiers }: SceneObject): boolean =>
  modifiers.some(
    ({ nodeGroup }) =>
      nodeGroup && !/^(Smooth by Angle|Auto Smooth)/.test(nodeGroup.name) && !resolve(blend, "nodeGroups", nodeGroup),
  );

/** Whether a modifier may fill a bone's group, so that the stored weights are not the last word. */
export function mayWriteWeights(blend: Linked, { object, groups }: Weighted): boolean {
  const types = object.modifiers.filter(isOn).map(({ type }) => type);
  if (types.includes("DATA_TRANSFER") || hasUnknownNodes(blend, object)) return true;
  return types.some((type) => EDITS_WEIGHTS.test(type)) && groups.some(({ used, bone }) => used && bone?.rest.deform);
}

export const isOn = ({ showViewport, showRender }: Modifier): boolean => showViewport || showRender;

export const mirrorsOf = ({ modifiers }: SceneObject): Modifier[] =>
  modifiers.filter((modifier) => modifier.mirror?.axes.includes(true) && isOn(modifier));

export const deformerNames = cached(
  (rig: Rig) => new NearMisses(rig.bones.filter(({ rest }) => rest.deform).map(({ name }) => name)),
);

function groupsTargetedIn(blend: Linked): Map<string, Set<string>> {
  const groups = new Map<string, Set<string>>();
  for (const { constraint } of constraintsIn(blend)) {
    for (const { object, subtarget } of targetsOf(constraint))
      if (object && !rigAt(blend, object))
        groups.set(object.name, (groups.get(object.name) ?? new Set<string>()).add(subtarget));
  }
  return groups;
}

/** Groups that something outside their own object reads: by object, and under any object. */
const readElsewhere = cached((blend: Linked) => ({
  byConstraints: groupsTargetedIn(blend),
  byNodes: new Set(
    [blend, ...blend.libraries.flatMap(({ linked }) => linked ?? [])].flatMap(({ scene }) =>
      scene.nodeGroups.flatMap(({ strings }) => strings),
    ),
  ),
}));

function meantFor(group: Group, rigs: readonly Rig[], filled: ReadonlySet<string>): Group["meant"] {
  for (const rig of rigs) {
    const renamed = lostBones(rig).get(group.name);
    if (renamed && !filled.has(renamed.name)) return { rig, slip: "rename", ...renamed };
    const near = deformerNames(rig).of(group.name, (name) => !filled.has(name));
    if (near && !filled.has(near.name)) return { rig, name: near.name, slip: near.slip, certain: near.unique };
  }
  return undefined;
}

function boneAmong(rigs: readonly Rig[], name: string): RigBone | undefined {
  const bones = rigs.map((rig) => rig.bone(name)).filter((bone) => bone !== undefined);
  return bones.find(({ rest }) => rest.deform) ?? bones[0];
}

function weigh(blend: Linked, { object, mesh, bindings }: Skin): Weighted | undefined {
  const byGroups = bindings.filter(({ modifier }) => modifier?.armature?.useVertexGroups !== false);
  const [first, ...more] = new Set(byGroups.flatMap(({ rig }) => rig ?? []));
  if (!first || !mesh?.geometry || object.overrides || bindings.some(({ rig }) => !rig)) return undefined;
  const counts = weightedCounts(object, mesh);
  if (!counts || !object.vertexGroups) return undefined;
  const rigs: Weighted["rigs"] = [first, ...more];
  const { byConstraints, byNodes } = readElsewhere(blend);
  const used = new Set(object.usedGroups);
  const constrained = byConstraints.get(object.name);
  const groups = object.vertexGroups.map(
    (name, index): Group => ({
      name,
      index,
      weighted: counts[index] ?? 0,
      bone: more.length === 0 ? first.bone(name) : boneAmong(rigs, name),
      used: used.has(name) || byNodes.has(name) || constrained?.has(name) === true,
      meant: undefined,
    }),
  );
  const filled = new Set(groups.filter(({ weighted }) => weighted > 0).map(({ name }) => name));
  if (mirrorsOf(object).some(({ mirror }) => mirror?.vertexGroups)) {
    const names = new Set(object.vertexGroups);
    for (const name of [...filled].map(flipName)) if (names.has(name)) filled.add(name);
  }
  const claims = new Map<string, Group["meant"]>();
  for (const group of groups) {
    if (!filled.has(group.name) || group.used || group.bone?.rest.deform) continue;
    group.meant = meantFor(group, rigs, filled);
    if (!group.meant) continue;
    // Two groups cannot both take one name.
    const rival = claims.get(group.meant.name);
    if (rival) rival.certain = group.meant.certain = false;
    claims.set(group.meant.name, group.meant);
  }
  return { object, geometry: mesh.geometry, rigs, bindings, groups, filled };
}

export const weightedIn = cached((blend: Linked): Weighted[] =>
  skinsIn(blend).flatMap((skin) => weigh(blend, skin) ?? []),
);

/** Add-ons keep data in these. */
const ADD_ON_GROUP = /^(mmd_|PSX-)/;

/** Weighted groups that match no bone and serve nothing else. */
export const straysOf = ({ groups }: Weighted): Group[] =>
  groups.filter(({ name, weighted, bone, used }) => weighted > 0 && !bone && !used && !ADD_ON_GROUP.test(name));

/** Weighted groups whose bone has Deform off. */
export const idleGroupsOf = ({ groups }: Weighted): Group[] =>
  groups.filter(({ weighted, bone, used }) => weighted > 0 && bone && !bone.rest.deform && !used);
