import { flatMapped } from "../core/lists.js";
import { cached, groupBy } from "../core/memo.js";
import type { Linked } from "./links.js";
import { byName, type Found, resolve } from "./rig.js";
import type { Action, ActionSlot, ActionUse, Constraint, DataBlock, FCurve, Ref } from "./scene.js";

export const LISTS = {
  OBJECT: "objects",
  ARMATURE: "armatures",
  MESH: "meshes",
  CURVE: "curves",
  KEY: "shapeKeys",
} as const;

export const isListed = (type: string): type is keyof typeof LISTS => Object.hasOwn(LISTS, type);

/** A data-block of this file that can have actions and drivers. */
export interface Owner {
  /** The object that a rigger knows it by. */
  name: string;
  ref: Ref;
  block: DataBlock;
}

export const ownersIn = cached(({ scene }: Linked): Owner[] => {
  const users = new Map<string, string>();
  const keyOf = ({ type, name }: Ref): string => `${type}/${name}`;
  const use = (ref: Ref | undefined, user: string | undefined): void => {
    if (ref && !ref.library && user !== undefined && !users.has(keyOf(ref))) users.set(keyOf(ref), user);
  };
  for (const object of scene.objects) use(object.data, object.name);
  for (const { name, shapeKeys } of scene.meshes) use(shapeKeys, users.get(keyOf({ type: "MESH", name })));
  for (const { name, shapeKeys } of scene.curves) use(shapeKeys, users.get(keyOf({ type: "CURVE", name })));
  const lists = Object.entries(LISTS).map(([type, list]): [string, DataBlock[]] => [type, scene[list]]);
  const others = (scene.otherDriven ?? []).map((block): [string, DataBlock[]] => [block.type, [block]]);
  lists.push(["SCENE", scene.stages]);
  return flatMapped([...lists, ...others], ([type, blocks]) =>
    blocks.map((block) => {
      const ref = { type, name: block.name };
      return { name: users.get(keyOf(ref)) ?? block.name, ref, block };
    }),
  );
});

/** An action that something plays. */
export interface Play {
  owner: Owner;
  action: Found<Action>;
  /** Unset when no slot is chosen, so that nothing plays. */
  slot?: ActionSlot;
  through: "action" | "strip" | "constraint";
  /** A muted strip or constraint, or a stashed action. */
  muted: boolean;
}

function slotOf({ slots }: Action, handle: number | undefined): ActionSlot | undefined {
  // Either file may be from before slots.
  if (handle === undefined || slots[0]?.handle === undefined) return slots[0];
  return slots.find((slot) => slot.handle === handle);
}

const unmutedIn = cached(({ curves }: ActionSlot) => curves.filter(({ muted }) => !muted));
const channelsIn = cached((slot: ActionSlot) => groupBy(unmutedIn(slot), ({ path }) => path));

export const curvesOf = ({ slot }: Pick<Play, "slot">): readonly FCurve[] => (slot ? unmutedIn(slot) : []);

/** The same curves by their path. A property has up to four. */
export const channelsOf = ({ slot }: Pick<Play, "slot">): ReadonlyMap<string, readonly FCurve[]> =>
  slot ? channelsIn(slot) : new Map();

function usesOf(blend: Linked, { block: { animation }, ref }: Owner): [ActionUse, Play["through"], muted: boolean][] {
  const uses: ReturnType<typeof usesOf> = animation?.action ? [[animation.action, "action", false]] : [];
  if (animation) for (const strip of animation.strips) uses.push([strip, "strip", strip.muted]);
  const object = ref.type === "OBJECT" ? byName(blend.scene.objects, ref.name) : undefined;
  const note = ({ action, muted }: Constraint): unknown => action && uses.push([action, "constraint", muted]);
  object?.constraints.forEach(note);
  object?.pose.forEach(({ constraints }) => void constraints.forEach(note));
  return uses;
}

/** Each owner's actions, once each. Those in a library that is not at hand are left out. */
export const playsIn = cached((blend: Linked): Play[] => {
  const all: Play[] = [];
  for (const owner of ownersIn(blend)) {
    const uses = usesOf(blend, owner);
    if (uses.length === 0) continue;
    const plays = new Map<ActionSlot | Action, Play>();
    for (const [use, through, muted] of uses) {
      const action = resolve(blend, "actions", use.action);
      if (!action) continue;
      const slot = slotOf(action.item, use.slot);
      if (plays.get(slot ?? action.item)?.muted !== false)
        plays.set(slot ?? action.item, { owner, action, slot, through, muted });
    }
    for (const play of plays.values()) all.push(play);
  }
  return all;
});
