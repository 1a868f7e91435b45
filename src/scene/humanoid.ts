import { cached, groupBy } from "../core/memo.js";
import { BODY_WORDS, bodyNameOf, NOT_A_LIMB } from "./humanoid-names.js";
import { distance } from "./math.js";
import { isGeneratedRig } from "./metarig.js";
import type { Rig, RigBone } from "./rig.js";
import { isWithin } from "./rig.js";
import type { Side } from "./sides.js";

const ARM = ["UpperArm", "LowerArm", "Hand"] as const;
const LEG = ["UpperLeg", "LowerLeg", "Foot"] as const;
const SIDES = [
  ["left", "Left"],
  ["right", "Right"],
] as const;

type Limb = typeof ARM | typeof LEG;
export type HumanBone =
  "Hips" | "Spine" | "Chest" | "Neck" | "Head" | `${"Left" | "Right"}${Limb[number] | "Shoulder"}`;

/** The bones of a rig that stand for the parts of a human body. */
export type Humanoid = Map<HumanBone, RigBone>;

/** Each part lies under the one before it. */
export const BODY_LINES: readonly (readonly HumanBone[])[] = [
  ["Hips", "Spine", "Head"],
  ...SIDES.flatMap(([, side]): HumanBone[][] => [
    ["Spine", ...ARM.map((part) => `${side}${part}` as const)],
    ["Hips", ...LEG.map((part) => `${side}${part}` as const)],
  ]),
];

/** The 15 bones that every humanoid format needs. */
export const CORE_BONES: readonly HumanBone[] = [...new Set(BODY_LINES.flat())];

const KNOWN_WORDS = new Set(Object.values(BODY_WORDS).flat());

/** Some rigs call the hips `root`; a true root is well away from the top of the leg. */
const isFloorRoot = ({ name, rest }: RigBone, { rest: leg }: RigBone): boolean =>
  /root/i.test(name) && distance(rest.head, leg.head) >= distance(leg.head, leg.tail);

class Recogniser {
  readonly found: Humanoid = new Map();
  readonly #named: Map<string, RigBone[]>;
  readonly #rig: Rig;

  constructor(readonly rig: Rig) {
    const deforming = rig.bones.filter((bone) => bone.rest.deform);
    // A generated rig's controls have the body's names too, and are not exported.
    const others = isGeneratedRig(rig) ? [] : rig.bones.filter((bone) => !bone.rest.deform);
    this.#named = groupBy([...deforming, ...others], (bone) => {
      const { key, side = "" } = bodyNameOf(bone.name);
      return `${side} ${key}`;
    });
    this.#rig = rig;
  }

  #isFree = (bone: RigBone): boolean => ![...this.found.values()].includes(bone);

  #take(part: HumanBone, bone: RigBone | undefined): void {
    if (bone && !this.found.has(part) && this.#isFree(bone)) this.found.set(part, bone);
  }

  #byName(part: HumanBone, keys: readonly string[], side: Side | "" = ""): void {
    for (const key of keys) this.#take(part, this.#named.get(`${side} ${key}`)?.find(this.#isFree));
  }

  #uses(keys: readonly string[]): boolean {
    return keys.some((key) => SIDES.some(([side]) => this.#named.has(`${side} ${key}`)));
  }

  /** Engines map bones of any name, so one in the right place counts, unless its name says that it is something else. */
  #isUnnamed = (bone: RigBone): boolean => {
    const { key } = bodyNameOf(bone.name);
    return bone.rest.deform && this.#isFree(bone) && !KNOWN_WORDS.has(key) && !NOT_A_LIMB.test(key);
  };

  #fillLimb(parts: HumanBone[]): void {
    for (const [index, part] of [...parts.entries(), ...[...parts.entries()].reverse()]) {
      const [above, below] = [parts[index - 1], parts[index + 1]].map((other) => other && this.found.get(other));
      const candidates = below ? [below.parent ?? []].flat() : (above?.children ?? []);
      const fits = (bone: RigBone): boolean => this.#isUnnamed(bone) && (index > 0 || !!bodyNameOf(bone.name).side);
      this.#take(part, candidates.find(fits));
    }
    const [first, second] = parts;
    const [upper, lower] = parts.map((part) => this.found.get(part));
    if (first && second && upper && lower && upper.parent === lower) this.found.set(first, lower).set(second, upper);
  }

  limbs(): this {
    for (const [side, prefix] of SIDES) {
      for (const part of [...ARM, ...LEG]) this.#byName(`${prefix}${part}`, BODY_WORDS[part], side);
      this.#byName(`${prefix}${this.#uses(BODY_WORDS.UpperArm) ? "LowerArm" : "UpperArm"}`, ["arm"], side);
      this.#byName(`${prefix}${this.#uses(BODY_WORDS.UpperLeg) ? "LowerLeg" : "UpperLeg"}`, ["leg"], side);
      // With nothing under them, these are pole targets or helpers.
      for (const [part, key] of [
        ["LowerArm", "elbow"],
        ["LowerLeg", "knee"],
      ] as const) {
        this.#take(
          `${prefix}${part}`,
          this.#named.get(`${side} ${key}`)?.find((bone) => bone.children.length > 0 || isGeneratedRig(this.rig)),
        );
      }
      // Schemes that name joints and not bones: shoulder, elbow, wrist; hip, knee, ankle.
      if (!this.#uses([...BODY_WORDS.UpperArm, "arm"])) this.#byName(`${prefix}UpperArm`, ["shoulder"], side);
      if (!this.#uses([...BODY_WORDS.UpperLeg, "leg"])) this.#byName(`${prefix}UpperLeg`, ["hip"], side);
      this.#byName(`${prefix}Shoulder`, BODY_WORDS.Shoulder, side);
      for (const limb of [ARM, LEG]) this.#fillLimb(limb.map((part) => `${prefix}${part}` as const));
    }
    return this;
  }

  torso(): this {
    for (const part of ["Hips", "Neck", "Head"] as const) this.#byName(part, BODY_WORDS[part]);
    const rigify = (suffix: string): RigBone | undefined =>
      this.rig.bone(`DEF-spine${suffix}`) ?? this.rig.bone(`spine${suffix}`);
    if (rigify(".001")) {
      this.#take("Hips", rigify(""));
      this.#take("Neck", rigify(".004"));
      this.#take("Head", rigify(".006"));
    }
    const [left, right] = [this.found.get("LeftUpperLeg"), this.found.get("RightUpperLeg")];
    let fork = left?.parent;
    while (fork && right && !isWithin(this.#rig, right, fork)) fork = fork.parent;
    const spines = this.#named.get(" spine") ?? [];
    // A generator hangs the legs from mechanism bones, so their fork says nothing.
    if (isGeneratedRig(this.rig)) this.#take("Hips", spines[0]);
    const hasSpare = spines.length > 1 || BODY_WORDS.Chest.some((key) => this.#named.has(` ${key}`));
    if (fork && left && (fork === spines[0] ? hasSpare : this.#isUnnamed(fork) && !isFloorRoot(fork, left))) {
      this.#take("Hips", fork);
    }
    this.#byName("Spine", [...BODY_WORDS.Spine, ...BODY_WORDS.Chest]);
    this.#take(
      "Spine",
      [(this.found.get("Neck") ?? this.found.get("Head"))?.parent ?? []].flat().find(this.#isUnnamed),
    );
    this.#byName("Chest", [...BODY_WORDS.Chest, ...BODY_WORDS.Spine]);
    return this;
  }
}

/** Finds the parts by the names of Mixamo, Rigify, Unreal, VRoid, Unity, MMD, Biped and others, and then by place. */
export const humanoidOf = cached((rig: Rig): Humanoid => new Recogniser(rig).limbs().torso().found);

/** It has most of a human's bones, with arms as well as legs. */
export const looksHuman = (found: Humanoid): boolean =>
  CORE_BONES.filter((part) => found.has(part)).length >= 11 &&
  (found.has("LeftUpperArm") || found.has("RightUpperArm"));
