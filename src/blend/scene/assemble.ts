import { compareText } from "../../core/words.js";
import type { Armature, PoseBone, Scene } from "../../scene/scene.js";
import { corrupt, unsupported } from "../faults.js";
import { LIMITS, tooLarge } from "../limits.js";
import type { BlendFile, IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { readAction } from "./action.js";
import { readArmature } from "./armature.js";
import { collectionOf, membersOf, reachedFromScenes } from "./collections.js";
import { withDeferred } from "./deferred.js";
import { DRIVEN_CODES, readDriven } from "./driven.js";
import { countVertices, readMesh } from "./mesh.js";
import { groupNames, readObject, type StoredObject } from "./object.js";
import { byName, byNameAndType, librariesOf, localIds } from "./refs.js";
import { readShapeKeys } from "./shape-keys.js";
import { readCurve, readNodeGroup, readStage, readText } from "./simple.js";
import { placeObjects } from "./transform.js";
import { parentToModifier } from "./upgrades.js";

/** The data-blocks that are read, each with the names that its struct has had. */
const STRUCTS: Record<string, readonly string[]> = {
  AC: ["bAction"],
  AR: ["bArmature"],
  CA: ["Camera"],
  CU: ["Curve"],
  GD: ["bGPdata"],
  GP: ["GreasePencil"],
  GR: ["Collection", "Group"],
  KE: ["Key"],
  LA: ["Lamp", "Light"],
  LI: ["Library"],
  LT: ["Lattice"],
  MA: ["Material"],
  ME: ["Mesh"],
  NT: ["bNodeTree"],
  OB: ["Object"],
  SC: ["Scene"],
  TE: ["Tex"],
  TX: ["Text"],
  WO: ["World"],
};

export const SCENE_CODES: ReadonlySet<string> = new Set(Object.keys(STRUCTS));

/** What an object needs to know about its data. */
interface ObjectData {
  groups: string[];
  keys?: IdBlock;
  /** A lattice's own mask. */
  mask: string;
}

/** Reads the data-blocks in the order of the file, one at a time, then joins them up. */
class Assembly {
  private readonly scene: Scene;
  private readonly objects: StoredObject[] = [];
  private readonly members = new Map<IdBlock, IdBlock[]>();
  private readonly data = new Map<IdBlock | undefined, ObjectData>();
  private readonly keyMasks = new Map<IdBlock | undefined, string[]>();
  private readonly deformFlags = new Map<IdBlock | undefined, number>();
  private readonly armatures = new Map<IdBlock | undefined, Armature>();

  constructor(
    private readonly file: BlendFile,
    private readonly surface: boolean,
  ) {
    const { version } = file.format;
    this.scene = {
      version: [Math.floor(version / 100), version % 100],
      stages: [],
      libraries: librariesOf(file),
      ids: [],
      objects: [],
      armatures: [],
      meshes: [],
      curves: [],
      shapeKeys: [],
      actions: [],
      texts: [],
      collections: [],
      nodeGroups: [],
      otherDriven: [],
      legacyAnimation: !file.since(250) && file.ids.some(({ code }) => code === "IP"),
    };
  }

  add(id: IdBlock, struct: Struct): void {
    const { scene } = this;
    const driven = DRIVEN_CODES.has(id.code) && readDriven(id, struct);
    if (driven) scene.otherDriven?.push(driven);
    switch (id.code) {
      case "OB":
        this.objects.push(readObject(id, struct));
        return;
      case "AR":
        this.armatures.set(id, readArmature(id, struct));
        this.deformFlags.set(id, struct.int("deformflag"));
        return;
      case "AC":
        scene.actions.push(readAction(id, struct));
        return;
      case "TX":
        scene.texts.push(readText(id, struct));
        return;
      case "SC":
        scene.stages.push(readStage(id, struct));
        this.members.set(id, membersOf(struct));
        return;
      case "GR":
        this.members.set(id, membersOf(struct));
        scene.collections.push(collectionOf(id, this.members.get(id) ?? []));
        return;
      case "NT": {
        const group = readNodeGroup(id, struct);
        if (group) scene.nodeGroups.push(group);
        return;
      }
      case "KE": {
        const shapeKeys = readShapeKeys(id, struct);
        scene.shapeKeys.push(shapeKeys);
        this.keyMasks.set(id, [...new Set(shapeKeys.keys.map((key) => key.vertexGroup))]);
        return;
      }
      case "ME":
        scene.meshes.push(readMesh(id, struct, this.surface));
        break;
      case "CU":
        scene.curves.push(readCurve(id, struct));
        break;
    }
    const groups = groupNames(struct, "vertex_group_names");
    this.data.set(id, { groups, keys: struct.id("key"), mask: struct.text("vgroup") });
  }

  finish(): Scene {
    const { scene } = this;
    // When Blender moves the names from the objects to the data that they share, the longest list wins.
    for (const { data, ownGroups } of this.objects) {
      const shared = this.data.get(data);
      if (shared && ownGroups.length >= Math.max(1, shared.groups.length)) shared.groups = ownGroups;
    }
    const inScenes = reachedFromScenes(this.members);
    for (const stored of this.objects) {
      stored.object.inScene = inScenes.has(stored.id);
      this.addGroups(stored);
      const armature = this.armatures.get(stored.data);
      if (armature && stored.object.type === "ARMATURE")
        stored.object.pose = this.fitPose(stored.object.pose, armature);
    }
    scene.objects = this.objects.map(({ object }) => object);
    scene.armatures = [...this.armatures.values()];
    placeObjects(new Map(this.objects.map(({ object, parentInverse }) => [object, parentInverse])), scene.armatures);
    if (!this.file.since(253)) this.parentsToModifiers();
    const { stages, objects, armatures, meshes, curves, shapeKeys, actions, texts, collections, nodeGroups } = scene;
    const lists = [stages, objects, armatures, meshes, curves, shapeKeys, actions, texts, collections, nodeGroups];
    for (const list of lists) list.sort(byName);
    scene.otherDriven?.sort(byNameAndType);
    return withDeferred(this.file, scene, "ids", () => localIds(this.file));
  }

  private parentsToModifiers(): void {
    const objects = new Map(this.objects.map((stored) => [stored.object.name, stored]));
    for (const { object } of this.objects) {
      const parent = object.parent && !object.parent.library ? objects.get(object.parent.name) : undefined;
      if (parent) parentToModifier(object, parent.object, this.deformFlags.get(parent.data) ?? 1);
    }
  }

  private addGroups({ object, data, uses }: StoredObject): void {
    const shared = this.data.get(data);
    const groups = data?.library ? undefined : (shared?.groups ?? []);
    const masks = this.keyMasks.get(shared?.keys) ?? [];
    this.file.records.spend(((groups?.length ?? 0) + masks.length) >> 4);
    object.vertexGroups = groups;
    if (groups?.length === 0 || (uses.length === 0 && masks.length === 0 && !shared?.mask)) return;
    const names = uses.map((use) => (typeof use === "string" ? use : groups?.[use - 1]));
    const used = new Set([...names, ...masks, shared?.mask]);
    const existing = groups ? new Set(groups.filter((name) => used.has(name))) : used;
    object.usedGroups = [...existing].filter((name): name is string => Boolean(name)).sort(compareText);
  }

  /** Blender rebuilds a pose that does not fit its armature. */
  private fitPose(pose: PoseBone[], { bones }: Armature): PoseBone[] {
    if (pose.length === bones.length && pose.every(({ name }, index) => name === bones[index]?.name)) return pose;
    this.file.records.spend(bones.length);
    const stored = new Map(pose.map((bone) => [bone.name, bone]));
    return bones.map(({ name }) => {
      const custom = new Map();
      const registered = this.file.since(500) ? new Map() : custom;
      const atRest = { rotationMode: "QUATERNION", posed: false, ikLimited: false, locks: 0 } as const;
      return stored.get(name) ?? { name, constraints: [], custom, registered, ...atRest };
    });
  }
}

/** A low estimate from the sizes of the data-blocks, so that most files past the limit are refused unread. */
function leastRecords({ ids }: BlendFile): number {
  let records = 0;
  for (const { span } of ids) {
    if (span.code === "AR") records += (span.end - span.offset) / 128;
    else if (span.code === "AC" || span.code === "TX" || span.code === "GR") records += span.blocks / 2;
  }
  return records;
}

export function sceneOf(file: BlendFile, surface: boolean): Scene {
  countVertices(file);
  if (leastRecords(file) > LIMITS.records) throw tooLarge("records");
  const assembly = new Assembly(file, surface);
  for (const id of file.ids) {
    const structs = STRUCTS[id.span.code];
    if (!structs || id.library || id.code === "LI") continue;
    if (id.code === "AR" && !file.since(240)) {
      throw unsupported("its armatures are from before Blender 2.40", "Open it in a later Blender and save it again.");
    }
    const struct = file.open(id.span);
    if (!structs.includes(struct.layout.name))
      throw corrupt(`"${id.name}" is not stored as the ${structs[0]} that it is`);
    file.records.spend(1 + (struct.layout.size >> 7));
    assembly.add(id, struct);
  }
  return assembly.finish();
}
