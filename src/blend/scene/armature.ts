import { IDENTITY } from "../../scene/math.js";
import type { Armature, Bone, BoneCollection, HasProperties, Mat4, Properties, Vec3 } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { dataBlockOf } from "./data-block.js";
import { INHERIT_SCALE, UNKNOWN } from "./identifiers.js";
import { propertiesOf } from "./properties.js";
import { ORIGIN } from "./transform.js";

const REST_POSITION_BIT = 0;
const CONNECTED = 1 << 4;
const HINGE_BIT = 9;
const NO_DEFORM = 1 << 12;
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

class StoredBone implements Bone {
  readonly name: string;
  readonly deform: boolean;
  readonly connected: boolean;
  readonly head: Vec3;
  readonly tail: Vec3;
  private properties: HasProperties | undefined = undefined;

  constructor(
    readonly stored: Struct,
    public parent: string | undefined,
  ) {
    const flag = stored.int("flag");
    this.name = stored.text("name");
    this.deform = (flag & NO_DEFORM) === 0;
    this.connected = (flag & CONNECTED) !== 0;
    this.head = stored.floats("arm_head", ORIGIN);
    this.tail = stored.floats("arm_tail", ORIGIN);
  }

  private get stock(): HasProperties {
    this.properties ??= propertiesOf(this.stored, "prop");
    return this.properties;
  }

  get custom(): Properties {
    return this.stock.custom;
  }

  get registered(): Properties {
    return this.stock.registered;
  }

  get matrix(): Mat4 {
    return this.stored.floats("arm_mat", IDENTITY);
  }

  get segments(): number {
    return Math.max(1, this.stored.int("segments"));
  }

  get inheritRotation(): boolean {
    return !this.stored.bit("flag", HINGE_BIT);
  }

  get inheritScale(): string {
    return inheritScaleOf(this.stored);
  }
}

function settled(bone: StoredBone): Bone {
  if (bone.stored.file.onDemand) return bone;
  const { name, parent, deform, connected, head, tail, matrix, segments, inheritRotation, inheritScale } = bone;
  const { custom, registered } = bone;
  return {
    name,
    parent,
    deform,
    connected,
    head,
    tail,
    matrix,
    segments,
    inheritRotation,
    inheritScale,
    custom,
    registered,
  };
}

function bonesOf(armature: Struct): Bone[] {
  const bones: Bone[] = [];
  const pending = armature
    .list("bonebase", "Bone")
    .reverse()
    .map((bone) => new StoredBone(bone, undefined));
  for (let bone = pending.pop(); bone; bone = pending.pop()) {
    bones.push(settled(bone));
    const children = bone.stored.list("childbase", "Bone");
    for (let child = children.pop(); child; child = children.pop()) pending.push(new StoredBone(child, bone.name));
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
