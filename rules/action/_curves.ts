import { cached, groupBy, memoise } from "../../src/core/memo.js";
import { count, examples, quote } from "../../src/core/words.js";
import { channelsOf, type Owner, type Play, playsIn } from "../../src/scene/animated.js";
import { poseBoneOf, shapeKeyOf } from "../../src/scene/data-path.js";
import { type Gap, gapIn } from "../../src/scene/gaps.js";
import type { Linked } from "../../src/scene/links.js";
import { lostBones, successorOf } from "../../src/scene/lost-bones.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { type Rig, resolve, rigAt, rigsIn } from "../../src/scene/rig.js";
import type { ActionSlot, FCurve, Ref } from "../../src/scene/scene.js";
import type { Fault } from "../_rig/gather.js";
import { adviceFor, lackOf, likelyFor } from "../_rig/wording.js";

/** A curve that animates nothing. */
export interface Orphan {
  play: Play;
  curve: FCurve;
  gap: Gap;
}

const STILL = 1e-4;

/** The value of a transform channel at rest. Other channels have none that a curve can show. */
function restOf({ path, index }: FCurve): number | undefined {
  const channel = poseBoneOf(path)?.rest ?? path;
  if (channel === "scale" || (channel === "rotation_quaternion" && index === 0)) return 1;
  const zero =
    /^(location|rotation_(quaternion|euler))$/.test(channel) || (channel === "rotation_axis_angle" && index === 0);
  return zero ? 0 : undefined;
}

/** Whether the curve changes, or holds a pose away from rest. */
export function moves(curve: FCurve): boolean {
  if (!curve.values) return false;
  const [least, most] = curve.values;
  return most - least > STILL || Math.abs(least - (restOf(curve) ?? least)) > STILL;
}

/** The plays that are this file's to answer for. */
export const ownPlaysIn = cached((blend: Linked): Play[] =>
  playsIn(blend).filter(({ owner, action }) => {
    const rig = owner.ref.type === "OBJECT" ? rigAt(blend, owner.ref) : undefined;
    if (
      rig &&
      isMetarig(rig) &&
      action.item !== resolve(blend, "actions", owner.block.animation?.action?.action)?.item
    ) {
      return false;
    }
    // An action that came with an override is checked in its library.
    const library = blend.libraries.find(({ library }) => library.path === owner.block.overrides?.library);
    return !action.item.overrides && action.home !== library?.linked;
  }),
);

/** The rigs that a file links, whether it overrides them or not. */
function linkedRigsIn(blend: Linked): { rig: Rig; ref: Ref }[] {
  const refs: Ref[] = [
    ...rigsIn(blend).flatMap(({ local, name }) => (local ? [] : [{ type: "OBJECT", name }])),
    ...blend.libraries.flatMap(({ library }) =>
      library.items.flatMap((item) => (item.type === "OBJECT" ? [{ ...item, library: library.path }] : [])),
    ),
  ];
  return refs.flatMap((ref) => {
    const rig = rigAt(blend, ref);
    return rig ? [{ rig, ref }] : [];
  });
}

/** Actions that nothing plays, but that were plainly made for a rig which the file links. */
function shelvedPlays(blend: Linked): Play[] {
  const played = new Set(playsIn(blend).map(({ slot }) => slot));
  const linked = linkedRigsIn(blend);
  const rigs = [...rigsIn(blend), ...linked.map(({ rig }) => rig)];
  return (linked.length > 0 ? blend.scene.actions : []).flatMap((item) =>
    item.slots.flatMap((slot): Play[] => {
      if (played.has(slot)) return [];
      const bones = [...new Set(slot.curves.map(({ path }) => poseBoneOf(path)?.name))].filter(
        (name) => name !== undefined,
      );
      if (rigs.some((rig) => bones.every((name) => rig.bone(name)))) return [];
      const fits = (rig: Rig): boolean =>
        bones.some((name) => lostBones(rig).has(name)) ||
        (!rig.object.overrides && bones.every((name) => rig.bone(name) ?? successorOf(rig, name)));
      const { rig, ref } = linked.find((each) => fits(each.rig)) ?? {};
      if (!rig || !ref) return [];
      const owner = { name: rig.name, ref, block: rig.object };
      return [{ owner, action: { item, home: blend }, slot, through: "action", muted: true }];
    }),
  );
}

export const orphansIn = cached((blend: Linked): Orphan[] => {
  const bySlot = groupBy([...ownPlaysIn(blend), ...shelvedPlays(blend)], ({ slot }) => slot);
  // The actions of one owner key much the same paths.
  const gapsOf = memoise(({ ref, name }: Owner) => memoise((path: string) => gapIn(blend, ref, path, name)));
  const orphans: Orphan[] = [];
  for (const [slot, plays] of bySlot) {
    const onFirst = gapsOf(plays[0].owner);
    channelsOf({ slot }).forEach((curves, path) => {
      // In a shared action, a curve may be meant for only one of its owners.
      if (!onFirst(path) || !plays.every(({ owner }) => gapsOf(owner)(path))) return;
      const play = plays.find(({ owner }) => gapsOf(owner)(path)?.rig) ?? plays[0];
      for (const curve of curves) orphans.push({ play, curve, gap: gapsOf(play.owner)(path) as Gap });
    });
  }
  return orphans;
});

/** `Action "Walk" keys`, `3 actions ("Walk", …) key`. */
export function actionsKey(plays: readonly Play[]): string {
  const names = [...new Set(plays.map(({ action }) => action.item.name))];
  return names.length === 1
    ? `Action ${examples(names)} keys`
    : `${count(names.length, "action")} (${examples(names)}) key`;
}

/** It keys a bone, and its owner is no armature. */
export const isMisassigned = ({ gap }: Orphan): boolean => gap.kind === "bone" && !gap.rig;

/** The bones and shape keys that a slot has curves for. */
export const keyedIn = cached(
  (slot: ActionSlot) => new Set(slot.curves.flatMap(({ path }) => (poseBoneOf(path) ?? shapeKeyOf(path))?.name ?? [])),
);

export type Orphans = [Orphan, ...Orphan[]];

/** One fault for each missing thing of each owner, whatever the number of curves and actions. */
export function orphanFaults(
  blend: Linked,
  kinds: Gap["kind"][],
  more?: (orphans: Orphans) => Partial<Fault>,
): Fault[] {
  const wanted = orphansIn(blend).filter((orphan) => kinds.includes(orphan.gap.kind) && !isMisassigned(orphan));
  const groups = groupBy(wanted, ({ play, gap }) => JSON.stringify([play.owner.name, gap.holder, gap.name]));
  const described = ([...groups.values()] as Orphans[]).map((orphans) => {
    const { play, gap } = orphans[0];
    const alike = likelyFor(gap);
    // A namesake with curves of its own is a sibling of what was deleted, not its new name.
    const isSibling = orphans.every(({ play }) => play.slot && alike !== undefined && keyedIn(play.slot).has(alike));
    const likely = isSibling ? undefined : alike;
    const moving = orphans.filter(({ curve }) => moves(curve));
    // Nobody opens this file when its library changes, so a warning would let the change through.
    const changed = gap.linked && (!gap.rig || lostBones(gap.rig).has(gap.name) || moving.length > 0);
    const broken = changed || likely !== undefined || moving.some((each) => !each.play.muted);
    const fault: Fault = {
      object: play.owner.name,
      path: gap.holder === play.owner.name ? [gap.name] : [gap.holder, gap.name],
      message: `${actionsKey(orphans.map((each) => each.play))} ${gap.kind} ${quote(gap.name)}, but ${lackOf(blend, gap)}, so ${moving.length > 0 ? "that motion is lost" : "those keys do nothing"}.`,
      help: adviceFor(
        likely,
        "Rename the channels to",
        `Rename the channels to the new name of the ${gap.kind}, or delete them if it is gone.`,
      ),
      ...(likely === undefined && { cause: "" }),
      ...more?.(orphans),
    };
    return { fault, broken };
  });
  // Beside channels that lose motion, the still ones have the same cause.
  const brokenOwners = new Set(described.filter(({ broken }) => broken).map(({ fault }) => fault.object));
  return described
    .sort((a, b) => Number(b.broken) - Number(a.broken))
    .map(({ fault }) => (brokenOwners.has(fault.object) ? fault : { ...fault, severity: "warning" }));
}
