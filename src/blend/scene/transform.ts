import { column, fromColumns, IDENTITY, length, multiply, scaled } from "../../scene/math.js";
import type { Armature, Bone, Mat4, RotationMode, SceneObject, Vec3 } from "../../scene/scene.js";
import { finite, type Struct } from "../sdna/struct.js";

type Quaternion = readonly [w: number, x: number, y: number, z: number];

export const ORIGIN: Vec3 = [0, 0, 0];
export const ONES: Vec3 = [1, 1, 1];
const UNTURNED: Quaternion = [1, 0, 0, 0];
const MODES: RotationMode[] = ["AXIS_ANGLE", "QUATERNION", "XYZ", "XZY", "YXZ", "YZX", "ZXY", "ZYX"];
const EPSILON = 1e-4;

/** Before Blender 2.50 there was no choice: objects had Euler angles and bones quaternions. */
export function rotationModeOf(owner: Struct, before250: RotationMode): RotationMode {
  return (owner.has("rotmode") && MODES[owner.int("rotmode") + 1]) || before250;
}

function about(axis: Vec3, angle: number): Quaternion {
  const size = length(axis);
  return size ? [Math.cos(angle / 2), ...scaled(axis, Math.sin(angle / 2) / size)] : UNTURNED;
}

function product(p: Quaternion, q: Quaternion): Quaternion {
  const { 0: w, 1: x, 2: y, 3: z } = p;
  const { 0: a, 1: b, 2: c, 3: d } = q;
  return [
    w * a - x * b - y * c - z * d,
    w * b + x * a + y * d - z * c,
    w * c + y * a + z * b - x * d,
    w * d + z * a + x * c - y * b,
  ];
}

function fromEuler(angles: Vec3, order: string): Quaternion {
  let turn = UNTURNED;
  if (angles[0] === 0 && angles[1] === 0 && angles[2] === 0) return turn;
  for (const letter of order) {
    const axis = "XYZ".indexOf(letter) as 0 | 1 | 2;
    if (angles[axis] !== 0) turn = product(about(column(IDENTITY, axis), angles[axis]), turn);
  }
  return turn;
}

/** `prefix` is `d` for an object's delta transform. */
function rotationOf(owner: Struct, mode: RotationMode, euler: string, prefix = ""): Quaternion {
  if (mode === "AXIS_ANGLE") return about(owner.floats(`${prefix}rotAxis`, ORIGIN), owner.float(`${prefix}rotAngle`));
  if (mode !== "QUATERNION") return fromEuler(owner.floats(euler, ORIGIN), mode);
  const stored = owner.floats(prefix ? "dquat" : "quat", UNTURNED);
  if (stored[0] === 1 && stored[1] === 0 && stored[2] === 0 && stored[3] === 0) return stored;
  const size = Math.hypot(stored[0], stored[1], stored[2], stored[3]);
  if (size === 1) return stored;
  return size ? [stored[0] / size, stored[1] / size, stored[2] / size, stored[3] / size] : UNTURNED;
}

const isNear = (v: readonly number[], from: number, value: number): boolean =>
  (v[from] === value && v[from + 1] === value && v[from + 2] === value) ||
  v.slice(from).every((each) => Math.abs(each - value) <= EPSILON);

export function isPosed(channel: Struct, mode: RotationMode): boolean {
  return !(
    isNear(channel.floats("loc", ORIGIN), 0, 0) &&
    isNear(channel.floats("size", ONES), 0, 1) &&
    isNear(rotationOf(channel, mode, "eul"), 1, 0)
  );
}

/** An object's own location, rotation and scale, with their deltas. */
export function basisOf(object: Struct, mode: RotationMode): Mat4 {
  const { 0: w, 1: x, 2: y, 3: z } = product(rotationOf(object, mode, "drot", "d"), rotationOf(object, mode, "rot"));
  const size = object.floats("size", ONES);
  const factor = object.floats("dscale", ONES);
  const place = object.floats("loc", ORIGIN);
  const shift = object.floats("dloc", ORIGIN);
  return fromColumns(
    scaled([1 - 2 * (y * y + z * z), 2 * (x * y + w * z), 2 * (x * z - w * y)], size[0] * factor[0]),
    scaled([2 * (x * y - w * z), 1 - 2 * (x * x + z * z), 2 * (y * z + w * x)], size[1] * factor[1]),
    scaled([2 * (x * z + w * y), 2 * (y * z - w * x), 1 - 2 * (x * x + y * y)], size[2] * factor[2]),
    [place[0] + shift[0], place[1] + shift[1], place[2] + shift[2]],
  );
}

/**
 * Turns each object's `matrixWorld` from its basis into its place in the world. A parent that is linked is taken to be
 * where it was when it was set. Like Blender, this cuts a loop of parents.
 */
export function placeObjects(parentInverses: ReadonlyMap<SceneObject, Mat4>, armatures: readonly Armature[]): void {
  const objects = new Map([...parentInverses.keys()].map((object) => [object.name, object]));
  const parentOf = ({ parent }: SceneObject) => (parent && !parent.library ? objects.get(parent.name) : undefined);
  const boneOf = boneFinder(armatures);
  const placed = new Set<SceneObject>();
  for (const first of parentInverses.keys()) {
    if (!first.parent) continue;
    const chain = new Set<SceneObject>();
    for (let object: SceneObject | undefined = first; object && !placed.has(object); object = parentOf(object)) {
      chain.add(object);
      if (chain.has(parentOf(object) as SceneObject)) object.parent = undefined;
    }
    for (const object of [...chain].reverse()) {
      placed.add(object);
      const parent = parentOf(object);
      if (!parent) continue;
      object.parentType = parentTypeUnder(object.parentType, parent.type);
      const bone = object.parentType === "BONE" ? boneOf(parent, object.parentBone) : undefined;
      if (object.parentType === "BONE" && parent.data?.library) continue;
      // A child of a bone hangs from its tail.
      const from = bone
        ? multiply(parent.matrixWorld, [...bone.matrix.slice(0, 12), ...bone.tail, 1])
        : parent.matrixWorld;
      const world = multiply(multiply(from, parentInverses.get(object) ?? IDENTITY), object.matrixWorld);
      object.matrixWorld = world.map((value) => finite(Math.fround(value)));
    }
  }
}

/** One stored number stands for both kinds of deforming parent, and it stays when the parent changes. */
function parentTypeUnder(stored: string, parent: string): string {
  if (stored === "ARMATURE" && parent === "LATTICE") return "LATTICE";
  return (stored === "ARMATURE" || stored === "BONE") && parent !== "ARMATURE" ? "OBJECT" : stored;
}

function boneFinder(armatures: readonly Armature[]): (rig: SceneObject, name: string) => Bone | undefined {
  const byName = new Map(armatures.map((armature) => [armature.name, armature]));
  const indexed = new Map<Armature, Map<string, Bone>>();
  return ({ data }, name) => {
    const armature = data?.type === "ARMATURE" && !data.library ? byName.get(data.name) : undefined;
    if (!armature) return undefined;
    if (!indexed.has(armature)) indexed.set(armature, new Map(armature.bones.map((bone) => [bone.name, bone])));
    return indexed.get(armature)?.get(name);
  };
}
