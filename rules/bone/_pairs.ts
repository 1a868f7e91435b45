import { flatMapped } from "../../src/core/lists.js";
import { cached, groupBy } from "../../src/core/memo.js";
import type { Linked } from "../../src/scene/links.js";
import { midpoint } from "../../src/scene/math.js";
import { isGeneratedRig } from "../../src/scene/metarig.js";
import { ownRigsIn, type Rig, type RigBone } from "../../src/scene/rig.js";
import type { Vec3 } from "../../src/scene/scene.js";
import { type SideMark, sideOf } from "../../src/scene/sides.js";

export interface Sided {
  bone: RigBone;
  mark: SideMark;
  /** The bone that Blender mirrors it to. */
  twin?: RigBone;
  /** With no twin, the bone of the other side that spells its side another way. */
  misspelt?: RigBone;
}

/** A generated rig's names and layout come from its metarig. */
export const authoredRigsIn = (blend: Linked): Rig[] => ownRigsIn(blend).filter((rig) => !isGeneratedRig(rig));

export const sidedBonesOf = cached((rig: Rig): Sided[] => {
  const sided: Sided[] = [];
  for (const bone of rig.bones) {
    const mark = sideOf(bone.name);
    if (mark?.distinct) sided.push({ bone, mark, twin: rig.bone(mark.twin), misspelt: undefined });
  }
  const single = sided.filter(({ twin }) => !twin);
  for (const alike of groupBy(single, ({ mark }) => mark.stem.toLowerCase()).values()) {
    const [left, right] = (["left", "right"] as const).map((side) => alike.find(({ mark }) => mark.side === side));
    if (left && right) [left.misspelt, right.misspelt] = [right.bone, left.bone];
  }
  return sided;
});

export const pairsOf = cached((rig: Rig): readonly [left: RigBone, right: RigBone][] =>
  flatMapped(sidedBonesOf(rig), ({ bone, mark, twin }) => (twin && mark.side === "left" ? [[bone, twin]] : [])),
);

export const centreOf = ({ rest }: RigBone): Vec3 => midpoint(rest.head, rest.tail);
