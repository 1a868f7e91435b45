import { appended, flatMapped } from "../core/lists.js";
import { cached, memoise } from "../core/memo.js";
import { homeOf, type Linked } from "./links.js";
import { boundsOf, longestSide } from "./math.js";
import type { Armature, Bone, Mesh, Modifier, PoseBone, Ref, Scene, SceneObject } from "./scene.js";

type Lists = "objects" | "armatures" | "meshes" | "curves" | "shapeKeys" | "actions" | "collections" | "nodeGroups";

/** A data-block, and the file that stores it: its own pointers are followed from there. */
export interface Found<T> {
  item: T;
  home: Linked;
}

const indexOf = cached((list: readonly { name: string }[]) => {
  const index = new Map<string, unknown>();
  for (const item of list.toReversed()) index.set(item.name, item);
  return index;
});

const SHORT_LIST = 6;

/** Looks a name up in constant time. The list must not change afterwards. */
export function byName<T extends { name: string }>(list: readonly T[], name: string): T | undefined {
  if (list.length > SHORT_LIST) return indexOf(list).get(name) as T | undefined;
  for (let at = 0; at < list.length; at++) if ((list[at] as T).name === name) return list[at];
  return undefined;
}

/** Follows a pointer, into a library if need be. Undefined means unknown. */
export function resolve<K extends Lists>(
  from: Linked,
  list: K,
  ref: Ref | undefined,
): Found<Scene[K][number]> | undefined {
  const home = ref && homeOf(from, ref);
  const item = home && byName<Scene[K][number]>(home.scene[list], ref.name);
  return home && item && { item, home };
}

/** A bone with its relatives and its pose settings at hand. */
export interface RigBone {
  name: string;
  /** Its place in the rig's `bones`. */
  index: number;
  rest: Bone;
  pose?: PoseBone;
  parent?: RigBone;
  children: RigBone[];
}

/** An armature object joined to its armature. */
export class Rig {
  readonly name: string;
  /** Parents first. */
  readonly bones: RigBone[] = [];
  readonly #named = new Map<string, RigBone>();

  constructor(
    readonly object: SceneObject,
    readonly armature: Armature,
    readonly home: Linked,
    /** The bones are made in this file, not linked or overridden, so faults in them are repaired here. */
    readonly local: boolean,
  ) {
    this.name = object.name;
    for (const rest of armature.bones) {
      const parent = rest.parent === undefined ? undefined : this.#named.get(rest.parent);
      const { name } = rest;
      const index = this.bones.length;
      // Only a stale pose has another order.
      const pose = object.pose[index]?.name === name ? object.pose[index] : byName(object.pose, name);
      const bone: RigBone = { name, index, rest, pose, parent, children: [] };
      if (parent) parent.children = appended(parent.children, bone);
      this.bones.push(bone);
      this.#named.set(name, bone);
    }
  }

  bone(name: string): RigBone | undefined {
    return this.#named.get(name);
  }
}

const rigsByObject = cached((home: Linked) =>
  memoise((object: SceneObject): Rig | undefined => {
    const data = resolve(home, "armatures", object.data);
    // Blender rebuilds an override from its library on load, so the library's bones are the true ones.
    const current = data && (resolve(data.home, "armatures", data.item.overrides) ?? data);
    const local = data?.home === home && !data.item.overrides && !object.overrides;
    return current && new Rig(object, current.item, home, local);
  }),
);

/** The rig of an object stored in `home`. Undefined for other objects, and when the bones are unknown. */
export const rigOf = (home: Linked, object: SceneObject): Rig | undefined =>
  object.type === "ARMATURE" ? rigsByObject(home)(object) : undefined;

const rigsByName = cached(
  (blend: Linked) =>
    new Map(
      rigsIn(blend)
        .toReversed()
        .map((rig) => [rig.name, rig]),
    ),
);

/** The rig that a pointer leads to, in this file or a library. */
export function rigAt(from: Linked, ref: Ref | undefined): Rig | undefined {
  if (ref && ref.library === undefined) return rigsByName(from).get(ref.name);
  const found = resolve(from, "objects", ref);
  return found && rigOf(found.home, found.item);
}

/** The file's armature objects whose bones are known. */
export const rigsIn = cached((blend: Linked): readonly Rig[] =>
  blend.scene.objects.map((object) => rigOf(blend, object)).filter((rig) => rig !== undefined),
);

/** One way that an armature deforms an object. */
export interface Binding {
  target: Ref;
  /** Unknown when the armature is in a library that is not at hand. */
  rig?: Rig;
  /** Unset for the old Armature parenting, which deforms with no modifier. */
  modifier?: Modifier;
}

/** A mesh object, and the armatures that deform it. */
export interface Skin {
  object: SceneObject;
  /** Unknown when the mesh is in a library that is not at hand. */
  mesh?: Mesh;
  bindings: Binding[];
}

export function bindingsOf(blend: Linked, object: SceneObject): Binding[] {
  const bindings: Binding[] = flatMapped(object.modifiers, (modifier) =>
    modifier.type === "ARMATURE" && modifier.object
      ? [{ target: modifier.object, rig: rigAt(blend, modifier.object), modifier }]
      : [],
  );
  if (object.parent && object.parentType === "ARMATURE") {
    bindings.unshift({ target: object.parent, rig: rigAt(blend, object.parent) });
  }
  return bindings;
}

/** Every mesh object of the file, bound or not. */
export const skinsIn = cached((blend: Linked): Skin[] =>
  blend.scene.objects
    .filter((object) => object.type === "MESH")
    .map((object) => ({
      object,
      mesh: resolve(blend, "meshes", object.data)?.item,
      bindings: bindingsOf(blend, object),
    })),
);

/** How many vertices each of an object's groups holds with a weight above zero. */
export function weightedCounts(object: SceneObject, mesh: Mesh | undefined): number[] | undefined {
  if (!object.vertexGroups || !mesh?.geometry) return undefined;
  const counts = object.vertexGroups.map(() => 0);
  const { groups, values } = mesh.geometry.weights;
  for (let i = 0; i < groups.length; i++) {
    const group = groups[i] as number;
    if (group < counts.length && (values[i] as number) > 0) (counts[group] as number)++;
  }
  return counts;
}

/** The rigs whose bones are made in this file, one for each armature. */
export const ownRigsIn = cached((blend: Linked): readonly Rig[] => {
  const seen = new Set<Armature>();
  return rigsIn(blend).filter(({ local, armature }) => local && !seen.has(armature) && seen.add(armature));
});

/** Where each bone stands in a depth-first walk, and how many bones its branch holds. */
const branchesOf = cached(({ bones }: Rig) => {
  const branches = bones.map(() => ({ start: 0, size: 1, next: 1 }));
  const top = { start: 0, size: 0, next: 0 };
  const branchOf = (bone: RigBone | undefined): typeof top => (bone && branches[bone.index]) ?? top;
  for (const bone of bones.toReversed()) branchOf(bone.parent).size += branchOf(bone).size;
  for (const bone of bones) {
    const above = branchOf(bone.parent);
    branchOf(bone).start = above.start + above.next;
    above.next += branchOf(bone).size;
  }
  return branches;
});

/** Whether `bone` is `ancestor` or hangs below it, in constant time. */
export function isWithin(rig: Rig, bone: RigBone, ancestor: RigBone): boolean {
  const branchOf = (each: RigBone) => (rig.bones[each.index] === each ? branchesOf(rig)[each.index] : undefined);
  const [inner, outer] = [branchOf(bone), branchOf(ancestor)];
  return !!inner && !!outer && inner.start >= outer.start && inner.start < outer.start + outer.size;
}

/** The longest side of the box round a rig's bones, in the armature's space. */
export const sizeOf = cached(({ armature: { bones } }: Rig): number =>
  longestSide(boundsOf(bones.map(({ head }) => head).concat(bones.map(({ tail }) => tail)))),
);
