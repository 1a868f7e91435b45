import { cached, groupBy } from "../../src/core/memo.js";
import { ownersIn } from "../../src/scene/animated.js";
import { boneAt, chainsIn, constraintsIn, targetsOf } from "../../src/scene/constraints.js";
import { reachable } from "../../src/scene/cycles.js";
import { poseBoneOf } from "../../src/scene/data-path.js";
import type { Linked } from "../../src/scene/links.js";
import { isGeneratedRig, isMetarig } from "../../src/scene/metarig.js";
import { ownRigsIn, type RigBone, resolve, rigAt, rigsIn } from "../../src/scene/rig.js";
import type { ConstraintTarget, SceneObject } from "../../src/scene/scene.js";
import { markerOf } from "./_marker.js";

type Part = RigBone | SceneObject;

/** Each pair is something that moves, and what it follows. */
function tiesIn(blend: Linked): [follower: Part, leader: Part][] {
  const partAt = (target: ConstraintTarget): Part | undefined =>
    boneAt(blend, target) ?? resolve(blend, "objects", target.object)?.item;
  const ties: [Part | undefined, Part | undefined][] = [];
  for (const rig of rigsIn(blend)) for (const bone of rig.bones) ties.push([bone, bone.parent]);
  for (const object of blend.scene.objects) {
    ties.push([object, partAt({ object: object.parent, subtarget: object.parentBone })]);
    for (const { object: ref, subtarget } of object.modifiers) {
      if (subtarget !== undefined) ties.push([object, partAt({ object: ref, subtarget })]);
    }
  }
  for (const { bone, object, constraint } of constraintsIn(blend)) {
    for (const target of targetsOf(constraint)) ties.push([bone ?? object, partAt(target)]);
  }
  for (const { ref, block } of ownersIn(blend)) {
    for (const { path, variables } of block.animation?.drivers ?? []) {
      const driven = ref.type === "OBJECT" ? rigAt(blend, ref)?.bone(poseBoneOf(path)?.name ?? "") : undefined;
      for (const { id, bone, path: read } of variables.flatMap(({ targets }) => targets)) {
        if (id?.type === "OBJECT")
          ties.push([driven, partAt({ object: id, subtarget: poseBoneOf(read)?.name ?? bone })]);
      }
    }
  }
  return ties.filter((tie): tie is [Part, Part] => tie[0] !== undefined && tie[1] !== undefined);
}

/** Everything that moves an IK chain, that one moves, or that hangs off an IK control which does. */
function partsIn(blend: Linked): Set<Part> {
  const ties = tiesIn(blend);
  const [byFollower, byLeader] = [groupBy(ties, ([follower]) => follower), groupBy(ties, ([, leader]) => leader)];
  const chained: Part[] = chainsIn(blend).flatMap(({ bones, bone }) => [bone, ...bones]);
  const leaders = reachable(chained, (part) => byFollower.get(part)?.map(([, leader]) => leader) ?? []);
  const controls = [...leaders].filter((part) => "rest" in part && markerOf(part.name));
  const followers = reachable(
    [...chained, ...controls],
    (part) => byLeader.get(part)?.map(([follower]) => follower) ?? [],
  );
  // The other half of an IK/FK switch, or a foot's toe control, steers a bone that also follows the chain.
  const steering = [...followers].flatMap((part) => byFollower.get(part)?.map(([, leader]) => leader) ?? []);
  return new Set([...leaders, ...followers, ...steering]);
}

/** Unreal's skeleton has these for the engine's own IK. */
const ENGINE_BONE = /^ik_(foot|hand)_(root|gun|l|r)$/;

/** The bones that are named for IK and have no part in any. */
export const idleIkBonesIn = cached((blend: Linked): Set<RigBone> => {
  const named = ownRigsIn(blend)
    .filter((rig) => !isMetarig(rig) && !isGeneratedRig(rig))
    .flatMap((rig) => {
      const forUnreal = rig.bone("ik_foot_root") ?? rig.bone("ik_hand_root");
      return rig.bones.filter(({ name }) => markerOf(name) && !(forUnreal && ENGINE_BONE.test(name)));
    });
  const parts = named.length > 0 ? partsIn(blend) : new Set();
  return new Set(named.filter((bone) => !parts.has(bone)));
});
