import { cached } from "../core/memo.js";
import { isListed, LISTS } from "./animated.js";
import { type PathStep, parseDataPath, poseBoneOf } from "./data-path.js";
import type { Linked } from "./links.js";
import { byName, type Found, type Rig, resolve, rigAt, rigOf, rigsIn } from "./rig.js";
import type { DataBlock, HasProperties, PoseBone, Properties, Ref, SceneObject } from "./scene.js";

/** The part of a data path that names something which is not there. */
export interface Gap {
  kind: "bone" | "shape key" | "custom property" | "constraint" | "modifier";
  name: string;
  /** The object or bone that lacks it. */
  holder: string;
  /** What the holder has of that kind. Left empty for bones: see `rig`. */
  present: () => string[];
  rig?: Rig;
  /** The holder is made in another file. */
  linked: boolean;
}

const namesOf = cached((list: readonly { name: string }[]) => list.map(({ name }) => name));
const keysOf = cached((properties: Properties) => [...properties.keys()]);

type Steps = readonly PathStep[];

/** The key after some attributes, as `hand` in `pose.bones["hand"]`, and the steps that follow. */
function keyAfter(steps: Steps, ...attributes: string[]): [key: string, rest: Steps] | undefined {
  const rest = after(steps, ...attributes);
  const step = rest?.[0];
  return rest && step && "key" in step ? [step.key, rest.slice(1)] : undefined;
}

function after(steps: Steps, ...attributes: string[]): Steps | undefined {
  const fits = attributes.every((attribute, at) => {
    const step = steps[at];
    return step && "attribute" in step && step.attribute === attribute;
  });
  return fits ? steps.slice(attributes.length) : undefined;
}

function propertyGap(things: readonly HasProperties[], holder: string, steps: Steps, linked: boolean): Gap | undefined {
  const [name] = keyAfter(steps) ?? [];
  if (name === undefined || things.some(({ custom }) => custom.has(name))) return undefined;
  const present = (): string[] => keysOf(things.at(-1)?.custom ?? new Map());
  return { kind: "custom property", name, holder, present, linked };
}

function itemGap(
  kind: Gap["kind"],
  lists: readonly (readonly { name: string }[])[],
  holder: string,
  name: string | undefined,
  linked: boolean,
): Gap | undefined {
  if (name === undefined || lists.some((list) => byName(list, name))) return undefined;
  return { kind, name, holder, present: () => namesOf(lists.at(-1) ?? []), linked };
}

const boneGap = (holder: string, name: string, linked: boolean, rig?: Rig): Gap => ({
  kind: "bone",
  name,
  holder,
  present: () => [],
  rig,
  linked,
});

function objectGap(copy: Found<SceneObject>, original: SceneObject, steps: Steps, linked: boolean): Gap | undefined {
  const { item: object, home } = copy;
  const both = [object, original];
  // A proxy can have properties of its own, where an override has only its library's.
  const withProperties = home.scene.version[0] < 3 ? both : [original];
  const onBone = keyAfter(steps, "pose", "bones");
  if (onBone) {
    const [name, rest] = onBone;
    if (object.type !== "ARMATURE") return boneGap(object.name, name, linked);
    const rig = rigOf(home, object);
    if (!rig) return undefined;
    if (!rig.bone(name)) return boneGap(object.name, name, linked || !rig.local, rig);
    const posed = (objects: SceneObject[]) =>
      objects.map(({ pose }) => byName(pose, name)).filter((bone) => bone !== undefined);
    if (posed([original]).length === 0) return undefined;
    const stacks = posed(both).map(({ constraints }) => constraints);
    return (
      propertyGap(posed(withProperties), name, rest, linked) ??
      itemGap("constraint", stacks, name, keyAfter(rest, "constraints")?.[0], linked)
    );
  }
  const onData = after(steps, "data");
  if (onData) return object.data && follow(home, object.data, onData, linked, object.name);
  const stack = (kind: "constraint" | "modifier"): Gap | undefined => {
    const lists = both.map((each) => each[`${kind}s`]);
    return itemGap(kind, lists, object.name, keyAfter(steps, `${kind}s`)?.[0], linked);
  };
  return propertyGap(withProperties, object.name, steps, linked) ?? stack("constraint") ?? stack("modifier");
}

function follow(from: Linked, ref: Ref, steps: Steps, wasLinked: boolean, holder: string): Gap | undefined {
  if (ref.type === "SCENE" && !ref.library) {
    const stage = byName(from.scene.stages, ref.name);
    return stage && propertyGap([stage], holder, steps, wasLinked);
  }
  if (!isListed(ref.type)) return undefined;
  const list = LISTS[ref.type];
  const copy = resolve(from, list, ref);
  // Blender rebuilds an override from its library, so the library decides what exists.
  const original = copy?.item.overrides ? resolve(copy.home, list, copy.item.overrides) : copy;
  if (!copy || !original) return undefined;
  const linked = wasLinked || original.home !== from;
  const { item, home } = original;
  if ("pose" in item) return objectGap(copy as Found<SceneObject>, item, steps, linked);
  if ("bones" in item) {
    const [name, rest = []] = keyAfter(steps, "bones") ?? [];
    const bone = name === undefined ? undefined : byName(item.bones, name);
    if (bone) return propertyGap([bone], bone.name, rest, linked);
    if (name !== undefined) {
      const rig = [...rigsIn(from), ...rigsIn(home)].find(({ armature }) => armature === item);
      return boneGap(holder, name, linked, rig);
    }
  } else if ("keys" in item) {
    const gap = itemGap("shape key", [item.keys], holder, keyAfter(steps, "key_blocks")?.[0], linked);
    if (gap) return gap;
  } else {
    const onKeys = after(steps, "shape_keys");
    if (onKeys && item.shapeKeys) return follow(home, item.shapeKeys, onKeys, linked, holder);
    if (onKeys) return itemGap("shape key", [], holder, keyAfter(onKeys, "key_blocks")?.[0], linked);
  }
  return propertyGap([item as DataBlock], holder, steps, linked);
}

const PLAIN_KEY = /^(constraints)?\["([^"\\]*)"\]/;

/** Whether a bone plainly has the custom property or constraint that the rest of a path starts with, as in most drivers. */
function isOnPose(pose: PoseBone | undefined, rest: string): boolean {
  const match = pose && PLAIN_KEY.exec(rest);
  if (!match) return false;
  const key = match[2] as string;
  return match[1] ? byName(pose.constraints, key) !== undefined : pose.custom.has(key);
}

/** Follows a data path from a data-block, which messages call `label`. Undefined when it leads somewhere, or is unknown. */
export function gapIn(blend: Linked, start: Ref, path: string, label = start.name): Gap | undefined {
  // Nearly every curve is for a plain channel such as `location`, which every bone has.
  const head = start.type === "OBJECT" ? poseBoneOf(path) : undefined;
  const rig = head && rigAt(blend, start);
  const bone = head && rig?.bone(head.name);
  if (head && bone && (!head.rest.includes("[") || (rig?.local && isOnPose(bone.pose, head.rest)))) return undefined;
  const steps = path.includes("[") ? parseDataPath(path) : undefined;
  return steps && follow(blend, start, steps, false, label);
}
