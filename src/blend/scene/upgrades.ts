// What Blender changes when it loads an old file, where a rule could tell the difference.
import type { Constraint, Modifier, SceneObject } from "../../scene/scene.js";
import type { BlendFile } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { armatureSettings } from "./modifier.js";
import { refOfType } from "./refs.js";

const B_BONE_PROPERTY = /(?<=\.bbone_)(?:(curve(?:in|out))y|(scale(?:in|out))([xy]))$/;

/** Blender 3.0 renamed the properties of B-Bones, and changes the curves that name them to match. */
export function upgraded<T extends { path: string; index: number }>(file: BlendFile, channel: T): T {
  const old = channel.path.includes(".bbone_") && !file.since(300, 4) && B_BONE_PROPERTY.exec(channel.path);
  if (!old) return channel;
  const [, curve, scale, axis] = old;
  channel.path = channel.path.slice(0, old.index) + (curve ? `${curve}z` : scale);
  if (!curve) channel.index = axis === "x" ? 0 : 2;
  return channel;
}

/** Before Blender 3.0 a text had to end in `.py` to run. */
export const mayRunOnLoad = (file: BlendFile, name: string): boolean => file.since(300, 18) || /\.py$/i.test(name);

/** Before Blender 2.53 a parent could deform its child with no modifier. `flags` are the armature's `deformflag`. */
export function parentToModifier(object: SceneObject, parent: SceneObject, flags: number): void {
  if (object.parentType !== parent.type || (parent.type !== "ARMATURE" && parent.type !== "LATTICE")) return;
  const modifier: Modifier = {
    name: parent.type === "ARMATURE" ? "Armature" : "Lattice",
    type: parent.type,
    showViewport: true,
    showRender: true,
    object: object.parent,
    vertexGroup: "",
  };
  if (parent.type === "ARMATURE") modifier.armature = armatureSettings(flags, false);
  object.modifiers.push(modifier);
  object.parentType = "OBJECT";
}

/** Before Blender 2.53 an object could track another with no constraint. */
export function trackAsConstraint(object: Struct): Constraint[] {
  const target = object.file.since(253) ? undefined : refOfType(object.id("track"), "OB");
  if (!target) return [];
  return [
    {
      name: "AutoTrack",
      type: "TRACK_TO",
      muted: false,
      influence: 1,
      targets: [{ object: target, subtarget: "" }],
      settings: {},
    },
  ];
}
