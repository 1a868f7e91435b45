import { IDENTITY } from "../../scene/math.js";
import type { Armature, Bone, BoneCollection } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { dataBlockOf } from "./data-block.js";
import { INHERIT_SCALE, UNKNOWN } from "./identifiers.js";
import { propertiesOf } from "./properties.js";
import { ORIGIN } from "./transform.js";

const REST_POSITION_BIT = 0;
const CONNECTED_BIT = 4;
const HINGE_BIT = 9;
const NO_DEFORM_BIT = 12;
const OLD_NO_SCALE_BIT = 15;

export function readArmature(id: IdBlock, armature: Struct): Armature {
  return Object.assign(dataBlockOf(id, armature), {
    restPosition: armature.bit("flag", REST_POSITION_BIT),
    bones: withOneParentAName(bonesOf(armature)),
    collections: collectionsOf(armature),
  });
}

/** Parents are found by name, so two bones with one name could close a loop. Blender finds the first, and so do we. */
function withOneParentAName<T extends { name: string; parent?: string }>(parentsFirst: T[]): T[] {
  const first = new Map<string, T>();
  for (const item of parentsFirst) {
    const twin = first.get(item.name);
    if (twin) item.parent = twin.parent;
    else first.set(item.name, item);
  }
  return parentsFirst;
}

function bonesOf(armature: Struct): Bone[] {
  const bones: Bone[] = [];
  const roots = armature.list("bonebase", "Bone").reverse();
  const pending = roots.map((bone): { bone: Struct; parent?: string } => ({ bone }));
  for (let next = pending.pop(); next; next = pending.pop()) {
    const { bone, parent } = next;
    const name = bone.text("name");
    const { custom, registered } = propertiesOf(bone, "prop");
    bones.push({
      name,
      parent,
      deform: !bone.bit("flag", NO_DEFORM_BIT),
      connected: bone.bit("flag", CONNECTED_BIT),
      head: bone.floats("arm_head", ORIGIN),
      tail: bone.floats("arm_tail", ORIGIN),
      matrix: bone.floats("arm_mat", IDENTITY),
      segments: Math.max(1, bone.int("segments")),
      inheritRotation: !bone.bit("flag", HINGE_BIT),
      inheritScale: inheritScaleOf(bone),
      custom,
      registered,
    });
    const children = bone.list("childbase", "Bone");
    for (let child = children.pop(); child; child = children.pop()) pending.push({ bone: child, parent: name });
  }
  return bones;
}

function inheritScaleOf(bone: Struct): string {
  if (bone.has("inherit_scale_mode")) return INHERIT_SCALE[bone.int("inherit_scale_mode")] ?? UNKNOWN;
  return bone.bit("flag", OLD_NO_SCALE_BIT) ? "NONE_LEGACY" : "FULL";
}

function collectionsOf(armature: Struct): BoneCollection[] {
  const stored = armature.list("collections", "BoneCollection");
  const collections = stored.map(
    (collection): BoneCollection => ({
      name: collection.text("name"),
      bones: collection
        .list("bones", "BoneCollectionMember")
        .flatMap((member) => member.follow("bone")?.text("name") ?? []),
      ...propertiesOf(collection, "prop"),
    }),
  );
  // Children lie side by side in the list. Walking down from the roots leaves no room for a cycle.
  const roots = armature.has("collection_root_count") ? armature.int("collection_root_count") : stored.length;
  const reached = new Set(stored.slice(0, Math.max(0, roots)).keys());
  for (const index of reached) {
    const first = Math.max(0, stored[index]?.int("child_index") ?? 0);
    const end = Math.min(stored.length, first + (stored[index]?.int("child_count") ?? 0));
    for (let child = first; child < end && !reached.has(child); child++) {
      reached.add(child);
      (collections[child] as BoneCollection).parent = collections[index]?.name;
    }
  }
  withOneParentAName(
    [...new Set([...reached, ...collections.keys()])].map((index) => collections[index] as BoneCollection),
  );
  return collections;
}
