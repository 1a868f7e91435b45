import { cached } from "../core/memo.js";
import { channelsOf, ownersIn, playsIn } from "./animated.js";
import { parseDataPath } from "./data-path.js";
import type { Linked } from "./links.js";
import { isMetarig } from "./metarig.js";
import { type Rig, type RigBone, resolve, rigAt, rigOf } from "./rig.js";
import type { Constraint, ConstraintTarget, Ref, SceneObject } from "./scene.js";

/** A constraint, and what it sits on. */
export interface Placed {
  constraint: Constraint;
  object: SceneObject;
  rig?: Rig;
  /** Unset on an object. */
  boneName?: string;
  /** Also unset when the linked rig has lost the bone. */
  bone?: RigBone;
  /** Neither muted nor at zero influence, or else switched by a driver or a key. */
  active: boolean;
  /** A driver or a key sets its influence. */
  switched: boolean;
}

/** Whether a pointer of an override leads back into its own library, and so came with it. */
export function cameWith(blend: Linked, object: SceneObject, ref: Ref | undefined): boolean {
  if (!object.overrides) return false;
  if (!ref) return true;
  const library = ref.library ?? resolve(blend, "objects", ref)?.item.overrides?.library;
  return library === object.overrides.library;
}

const switchKey = (object: string, bone: string | undefined, constraint: string): string =>
  `${object}\0${bone === undefined ? "" : `\0${bone}`}\0${constraint}`;

function switchesIn(blend: Linked): Set<string> {
  const switches = new Set<string>();
  const note = (object: string, path: string): void => {
    if (!/\]\.(influence|mute|enabled)$/.test(path)) return;
    const keys = parseDataPath(path)?.flatMap((step) => ("key" in step ? [step.key] : [])) ?? [];
    switches.add(switchKey(object, keys.at(-2), keys.at(-1) ?? ""));
  };
  for (const { name, block } of ownersIn(blend))
    for (const { path } of block.animation?.drivers ?? []) note(name, path);
  for (const play of playsIn(blend)) for (const path of channelsOf(play).keys()) note(play.owner.name, path);
  return switches;
}

/** The constraints made in this file. Those that an override copies from its library are checked there. */
export const constraintsIn = cached((blend: Linked): Placed[] => {
  const placed: Placed[] = [];
  const switches = switchesIn(blend);
  for (const object of blend.scene.objects) {
    if (object.constraints.length === 0 && object.pose.length === 0) continue;
    const rig = rigOf(blend, object);
    const isCopied = (target: ConstraintTarget): boolean => cameWith(blend, object, target.object);
    const place = (constraint: Constraint, boneName: string | undefined): void => {
      if (object.overrides && !constraint.local && constraint.targets.every(isCopied)) return;
      const switched = switches.size > 0 && switches.has(switchKey(object.name, boneName, constraint.name));
      const active = switched || (!constraint.muted && constraint.influence > 0);
      const bone = boneName === undefined ? undefined : rig?.bone(boneName);
      placed.push({ constraint, object, rig, boneName, bone, active, switched });
    };
    for (const constraint of object.constraints) place(constraint, undefined);
    for (const { name, constraints } of object.pose)
      if (constraints.length > 0) for (const constraint of constraints) place(constraint, name);
  }
  return placed;
});

/** A metarig's constraints are templates: the generator fills in their targets. */
export const isTemplate = ({ rig }: Placed): boolean => rig !== undefined && isMetarig(rig);

export const isSelf = (object: SceneObject, ref: Ref | undefined): boolean =>
  ref?.name === object.name && ref.library === undefined;

/** Every object and bone that a constraint reads. */
export function targetsOf({ targets, ik, space }: Constraint): readonly ConstraintTarget[] {
  if (!ik && !space && targets.length === 1 && targets[0]?.object) return targets;
  return (ik || space ? targets.concat(ik?.pole ?? [], space ?? []) : targets).filter(({ object }) => object);
}

export const boneAt = (blend: Linked, target: ConstraintTarget | undefined): RigBone | undefined =>
  target && rigAt(blend, target.object)?.bone(target.subtarget);

/** Blender's solvers stop after this many bones. */
const MAX_CHAIN = 256;

/** An IK or Spline IK constraint on a bone. */
export interface Chain extends Placed {
  rig: Rig;
  bone: RigBone;
  /** From the tip to the root. */
  bones: RigBone[];
  /** Unset when no object is chosen. */
  target?: ConstraintTarget;
  pole?: ConstraintTarget;
}

export const chainsIn = cached((blend: Linked): Chain[] =>
  constraintsIn(blend)
    .filter(({ constraint }) => constraint.ik ?? constraint.splineIk)
    .flatMap((placed) => {
      const { rig, bone, constraint } = placed;
      const settings = constraint.ik ?? constraint.splineIk;
      if (!rig || !bone || !settings) return [];
      const bones: RigBone[] = [];
      const wanted = Math.min(settings.chainLength || MAX_CHAIN, MAX_CHAIN);
      let next = constraint.ik?.useTail === false ? bone.parent : bone;
      for (; next && bones.length < wanted; next = next.parent) bones.push(next);
      const [target, pole] = [constraint.targets[0], constraint.ik?.pole].map((each) =>
        each?.object ? each : undefined,
      );
      const { object, boneName, active, switched } = placed;
      return [{ constraint, object, rig, boneName, bone, active, switched, bones, target, pole }];
    }),
);

/** IK constraints, without Spline IK. */
export const ikChainsIn = (blend: Linked): Chain[] => chainsIn(blend).filter(({ constraint }) => constraint.ik);
