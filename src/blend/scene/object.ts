import { IDENTITY } from "../../scene/math.js";
import type { Mat4, SceneObject } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { constraintsOf } from "./constraint.js";
import { dataBlockOf } from "./data-block.js";
import { OBJECT_TYPES, PARENT_TYPES, UNKNOWN } from "./identifiers.js";
import { addGroupFields, type GroupUse, modifiersOf } from "./modifier.js";
import { localTestOf } from "./override.js";
import { poseBoneOf } from "./pose.js";
import { refOfType, refTo } from "./refs.js";
import { basisOf, ONES, ORIGIN, rotationModeOf } from "./transform.js";
import { trackAsConstraint } from "./upgrades.js";

const INSTANCES_COLLECTION_BIT = 8;

/** An object as it is stored. What depends on other data-blocks is filled in once they are all read. */
export interface StoredObject {
  id: IdBlock;
  object: SceneObject;
  data?: IdBlock;
  parentInverse: Mat4;
  /** Where the names of vertex groups were before Blender 3.0. */
  ownGroups: string[];
  uses: GroupUse[];
}

export const groupNames = (owner: Struct, field: string): string[] =>
  owner.list(field, "bDeformGroup").map((group) => group.text("name"));

export function readObject(id: IdBlock, stored: Struct): StoredObject {
  const uses: GroupUse[] = [];
  const type = OBJECT_TYPES[stored.int("type")] ?? UNKNOWN;
  const rotationMode = rotationModeOf(stored, "XYZ");
  const parent = refOfType(stored.id("parent"), "OB");
  const data = stored.id("data");
  const instances = stored.bit("transflag", INSTANCES_COLLECTION_BIT);
  const isLocal = localTestOf(stored);
  const channels = type === "ARMATURE" ? (stored.follow("pose")?.list("chanbase", "bPoseChannel") ?? []) : [];
  const { name, fakeUser, overrides, animation, custom, registered } = dataBlockOf(id, stored);
  const object: SceneObject = {
    name,
    fakeUser,
    overrides,
    animation,
    custom,
    registered,
    type,
    data: refTo(data),
    inScene: false,
    parent,
    parentType: (parent && PARENT_TYPES[stored.int("partype") & 0xf]) ?? "OBJECT",
    parentBone: stored.text("parsubstr"),
    location: stored.floats("loc", ORIGIN),
    scale: stored.floats("size", ONES),
    rotationMode,
    matrixWorld: basisOf(stored, rotationMode),
    usedGroups: [],
    modifiers: modifiersOf(stored, uses),
    constraints: constraintsOf(stored, isLocal).concat(trackAsConstraint(stored)),
    pose: channels.map((channel) => poseBoneOf(channel, isLocal)),
    instanceCollection: instances ? refOfType(stored.id("dup_group"), "GR") : undefined,
    vertexGroups: undefined,
  };
  addGroupFields(stored.follow("soft"), uses);
  for (const owner of stored.list("particlesystem").concat(stored.list("greasepencil_modifiers")))
    addGroupFields(owner, uses);
  const ownGroups = stored.file.since(300, 11) ? [] : groupNames(stored, "defbase");
  return { id, object, data, parentInverse: stored.floats("parentinv", IDENTITY), ownGroups, uses };
}
