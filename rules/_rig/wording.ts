import { cached } from "../../src/core/memo.js";
import { examples, quote } from "../../src/core/words.js";
import type { Placed } from "../../src/scene/constraints.js";
import type { Gap } from "../../src/scene/gaps.js";
import type { Linked } from "../../src/scene/links.js";
import { isLinkedRig, sourceOf, successorOf } from "../../src/scene/lost-bones.js";
import { NearMisses } from "../../src/scene/near-miss.js";
import type { Rig, RigBone } from "../../src/scene/rig.js";
import type { Vec3 } from "../../src/scene/scene.js";
import type { Fault } from "./gather.js";

/** `"Rig" has no such bone`, or for a linked rig where it comes from. */
export function lacks(blend: Linked, rig: Rig): string {
  if (!isLinkedRig(blend, rig)) return `${quote(rig.name)} has no such bone`;

  return `${quote(rig.name)} in ${sourceOf(rig)} has no such bone`;
}

/** The advice for a name that is missing: the likely name when there is one. */
export const adviceFor = (likely: string | undefined, verb: string, otherwise: string): string =>
  likely === undefined ? otherwise : `${verb} ${quote(likely)}.`;

const nearMissesOf = cached((names: readonly string[]) => new NearMisses(names));

export const likelyAmong = (name: string, present: readonly string[]): string | undefined =>
  nearMissesOf(present).of(name)?.name;

export function likelyFor({ name, rig, present }: Gap): string | undefined {
  if (rig) return successorOf(rig, name)?.name;
  return likelyAmong(name, present());
}

export const lackOf = (blend: Linked, { rig, holder, kind }: Gap): string =>
  rig ? lacks(blend, rig) : `${quote(holder)} has no such ${kind}`;

/** `Constraint "IK" on "shin.L"` */
export const nameOf = ({ constraint, object, boneName }: Placed): string =>
  `Constraint ${quote(constraint.name)} on ${quote(boneName ?? object.name)}`;

/** Where a constraint's fault is, with its bone and any others marked. */
export function atConstraint(
  { object, boneName, constraint }: Placed,
  others: readonly RigBone[] = [],
): Pick<Fault, "object" | "path" | "marks"> {
  const own = boneName === undefined ? [] : [boneName];
  const bones = [...own, ...others.map(({ name }) => name)];
  return { object: object.name, path: [...own, constraint.name], marks: [{ object: object.name, bones }] };
}

export const atBone = (rig: Rig, ...bones: [RigBone, ...RigBone[]]): Pick<Fault, "object" | "path" | "marks"> => ({
  object: rig.name,
  path: [bones[0].name],
  marks: [{ object: rig.name, bones: bones.map(({ name }) => name) }],
});

export const rounded = (value: number): string => String(Number(value.toPrecision(4)));

/** `(0, 0.25, 1.5)` */
export const point = (values: Vec3): string => `(${values.map((value) => Number(value.toFixed(3)) + 0).join(", ")})`;

export const vertices = ["vertex", "vertices"] as const;

/** A closing sentence for all the names but the first. */
export const likewise = (names: readonly string[]): string =>
  names.length > 1 ? ` Likewise ${examples(names.slice(1))}.` : "";
