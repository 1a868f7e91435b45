import { cached, groupBy } from "../../src/core/memo.js";
import { boneAt, type Chain, constraintsIn, ikChainsIn, isTemplate, type Placed } from "../../src/scene/constraints.js";
import { loopsIn } from "../../src/scene/dependencies.js";
import type { Linked } from "../../src/scene/links.js";
import { isWithin, type RigBone } from "../../src/scene/rig.js";
import type { ConstraintTarget } from "../../src/scene/scene.js";

/** A target or pole that its own chain moves. */
export interface Feedback {
  role: "target" | "pole";
  target: ConstraintTarget;
  bone?: RigBone;
  /** It hangs below the chain's root. Otherwise constraints tie it to the chain. */
  parented: boolean;
  /** Blender reports a dependency cycle. Without one, it reads the chain's pose from before the solve. */
  loops: boolean;
}

const PLACES = new Set(["COPY_LOCATION", "COPY_TRANSFORMS", "CHILD_OF", "ARMATURE"]);

export const feedbackIn = cached((blend: Linked): Map<Chain, Feedback> => {
  const found = new Map<Chain, Feedback>();
  const looping = new Set(loopsIn(blend).ik.map(({ target }) => target));
  const placing = groupBy(
    constraintsIn(blend).filter(({ active, constraint }) => active && PLACES.has(constraint.type)),
    ({ bone }) => bone,
  );
  for (const chain of ikChainsIn(blend)) {
    const root = chain.bones.at(-1);
    if (!root || !chain.target || !chain.active || isTemplate(chain)) continue;
    const isMoved = (bone: RigBone | undefined): boolean => bone !== undefined && isWithin(chain.rig, bone, root);
    const follows = ({ constraint }: Placed): boolean =>
      constraint.targets.some((each) => isMoved(boneAt(blend, each)));
    for (const role of ["pole", "target"] as const) {
      const target = chain[role];
      if (!target) continue;
      const bone = boneAt(blend, target);
      const ties = (bone && placing.get(bone)) ?? [];
      const parented = isMoved(bone);
      const loops = looping.has(target);
      // A constraint that places the bone overrules its parent.
      const overruled = ties.some((tie) => tie.constraint.type.startsWith("COPY_") && !follows(tie));
      const tied = ties.some((tie) => !tie.switched && follows(tie));
      if (loops || bone === chain.bone || (!overruled && (parented || tied))) {
        found.set(chain, { role, target, bone, parented, loops });
      }
    }
  }
  return found;
});
