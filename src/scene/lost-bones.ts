import { cached, groupBy } from "../core/memo.js";
import type { Linked } from "./links.js";
import { NearMisses } from "./near-miss.js";
import { byName, type Rig, resolve } from "./rig.js";
import type { Bone, Scene } from "./scene.js";

/** A rig whose bones are made in another file, where they can change without this one being opened. */
export const isLinkedRig = (blend: Linked, rig: Rig): boolean => rig.home !== blend || !rig.local;

const placeOf = ({ head, tail }: Bone): string => [...head, ...tail].map((value) => value.toFixed(4)).join();

export const boneNames = cached((rig: Rig) => new NearMisses(rig.bones.map(({ name }) => name)));

export interface Successor {
  name: string;
  /** Sure enough to repair by. */
  certain: boolean;
}

/** Each run of changed names in a list, by the unchanged name before it. */
function runsIn(
  list: readonly { name: string }[],
  isKept: (name: string) => boolean,
): Map<string | undefined, string[]> {
  const runs = new Map<string | undefined, string[]>([[undefined, []]]);
  let run = runs.get(undefined);
  for (const { name } of list) {
    if (isKept(name)) run = runs.set(name, []).get(name);
    else run?.push(name);
  }
  return runs;
}

/** Renaming keeps the order of bones, so a new name stands where the old one stood. */
function renamesByOrder(rig: Rig): Map<string, Successor> {
  const isKept = (name: string): boolean => rig.bone(name)?.pose !== undefined;
  const after = runsIn(rig.bones, isKept);
  const renames = new Map<string, Successor>();
  for (const [anchor, lost] of runsIn(rig.object.pose, isKept)) {
    const gained = after.get(anchor) ?? [];
    for (const [at, name] of (gained.length === lost.length ? gained : []).entries()) {
      // A bone at the end of a branch may as well be a new one beside a deleted one.
      renames.set(lost[at] as string, { name, certain: rig.bone(name)?.children.some((child) => child.pose) ?? false });
    }
  }
  return renames;
}

/**
 * The bones that a linked rig had when this file was saved and has no more, each with its likely new name.
 * An override keeps a copy of the pose, and sometimes of the bones, from that day.
 */
export const lostBones = cached((rig: Rig): Map<string, Successor | undefined> => {
  const names = rig.local ? [] : rig.object.pose.map(({ name }) => name).filter((name) => !rig.bone(name));
  if (names.length === 0) return new Map();
  const gained = rig.bones.filter((bone) => !bone.pose);
  const byPlace = groupBy(gained, ({ rest }) => placeOf(rest));
  const bySpelling = new NearMisses(gained.map(({ name }) => name));
  const byOrder = renamesByOrder(rig);
  const copy = resolve(rig.home, "armatures", rig.object.data)?.item;
  const successor = (name: string): Successor | undefined => {
    const old = copy && byName(copy.bones, name);
    const [there, ...rivals] = (old && byPlace.get(placeOf(old))) ?? [];
    if (there && rivals.length === 0) return { name: there.name, certain: true };
    const near = bySpelling.of(name);
    return near?.unique ? { name: near.name, certain: true } : byOrder.get(name);
  };
  return new Map(names.map((name) => [name, successor(name)]));
});

/** The bone that a name which the rig lacks most likely means. */
export function successorOf(rig: Rig, name: string): Successor | undefined {
  const renamed = lostBones(rig).get(name);
  if (renamed) return renamed;
  const near = boneNames(rig).of(name);
  // A bone that was there all along is not the new name of a lost one.
  if (!near || (lostBones(rig).has(name) && rig.bone(near.name)?.pose)) return undefined;
  return { name: near.name, certain: near.unique };
}

/** The file in which a linked rig's bones are made. */
export function sourceOf(rig: Rig): string {
  const data = resolve(rig.home, "armatures", rig.object.data);
  return (data && (resolve(data.home, "armatures", data.item.overrides) ?? data).home.file) ?? rig.home.file;
}

/**
 * Blender rebuilds the pose of a linked rig as it loads a file, and so forgets the bones that the rig has lost.
 * This puts the poses that the file stores back into the Scene that Blender describes.
 */
export function withStoredPoses(loaded: Scene, stored: Scene | undefined): Scene {
  if (!stored) return loaded;
  const objects = loaded.objects.map((object) => {
    const linked = object.type === "ARMATURE" && (object.overrides ?? object.data?.library);
    const pose = linked ? byName(stored.objects, object.name)?.pose : undefined;
    return pose?.length ? { ...object, pose } : object;
  });
  return { ...loaded, objects };
}
