import type { Problem } from "../../src/core/finding.js";
import { cached } from "../../src/core/memo.js";
import { compareText } from "../../src/core/words.js";
import type { Linked } from "../../src/scene/links.js";
import { isGeneratedRig, poseSettings, rigifyTypeOf, roleOf, targetRigOf } from "../../src/scene/metarig.js";
import { type Rig, type RigBone, rigsIn, skinsIn } from "../../src/scene/rig.js";
import type { Settings } from "../../src/scene/settings.js";
import { FACE_CHAINS, RIG_TYPES, type RigType } from "./_types.js";

/** One rig that Rigify makes from a typed bone. */
export interface Part {
  /** The bone that carries the type. */
  bone: RigBone;
  /** `limbs.super_limb` is given as the limb that it stands for, and a sound `spines.super_spine` as its pieces. */
  type: string;
  /** Unset for a type that is not built in. */
  spec?: RigType;
  params: Settings;
  chain: RigBone[];
  /** The chain, and what else the type takes: a heel, a palm's siblings, a face. */
  claims: RigBone[];
  /** A piece of a `spines.super_spine`, which joins its pieces itself. */
  piece?: boolean;
  /** The part that owns the nearest bone above. */
  parent?: Part;
  /** How many parts are above it. */
  depth: number;
  children: Part[];
}

export interface Metarig {
  rig: Rig;
  parts: Part[];
  /** Of two parts that claim a bone, the one made later owns it. */
  owners: Map<RigBone, Part>;
  /** Bones that `later` takes from `earlier`. */
  overlaps: { earlier: Part; later: Part; bones: RigBone[] }[];
  /** Parts whose bones lie both above and below a bone of another part. Rigify refuses these. */
  split: Map<Part, Part | undefined>;
  /** Meshes are bound to it and nothing was generated, so it serves as a plain armature. */
  usedAsRig: boolean;
}

/** Types on every bone of one long chain would claim bones without end; no real metarig comes near this. */
const MAX_CLAIMS = 500_000;

export const connectedChildren = (bone: RigBone): RigBone[] => bone.children.filter((child) => child.rest.connected);

/** A chain ends where there is no connected child, or more than one. Another type does not end it. */
export function chainFrom(first: RigBone): RigBone[] {
  const chain = [first];
  for (let next = connectedChildren(first); next[0] && next.length === 1; next = connectedChildren(next[0])) {
    chain.push(next[0]);
  }
  return chain;
}

export const canBeHeel = (bone: RigBone): boolean =>
  !bone.rest.connected && bone.children.length === 0 && !rigifyTypeOf(bone);

const BRIDGE = 3;

/** A glue bone in the Deformation Bridge mode, which is a skin chain of one bone. */
export const isBridge = (part: Part): boolean =>
  part.type === "skin.glue" && part.params.number("skin_glue_head_mode", 0) === BRIDGE;

/** Where a `spines.super_spine` is cut: its first `tail` bones are a tail, and the neck starts at bone `neck`. */
export function spineCuts(params: Settings): { pivot: number; tail?: number; neck?: number } {
  return {
    pivot: params.number("pivot_pos", 2),
    tail: params.flag("use_tail") ? params.number("tail_pos", 2) : undefined,
    neck: params.flag("use_head", true) ? params.number("neck_pos", 6) : undefined,
  };
}

function spinePieces(whole: Part): Part[] {
  const { chain } = whole;
  const { pivot, tail, neck } = spineCuts(whole.params);
  const [start, end] = [tail ?? 0, neck === undefined ? chain.length : neck - 1];
  const sound = end - start >= 3 && start < pivot && pivot < end && (neck ?? 0) < chain.length && (tail ?? 2) >= 2;
  if (!sound) return [whole];
  const pieces: [string, RigBone[]][] = [
    ["spines.basic_spine", chain.slice(start, end)],
    ["spines.basic_tail", chain.slice(0, start)],
    ["spines.super_head", chain.slice(end)],
  ];
  return pieces
    .filter(([, bones]) => bones.length > 0)
    .map(([type, own]) => ({
      ...whole,
      type,
      spec: RIG_TYPES.get(type),
      chain: own,
      claims: own,
      piece: true,
      children: [],
    }));
}

function extraClaims(rig: Rig, type: string, bone: RigBone, chain: RigBone[]): RigBone[] {
  if (type === "limbs.leg") return chain[2]?.children.filter(canBeHeel).slice(0, 1) ?? [];
  if (type === "limbs.super_palm") return bone.parent?.children.filter((other) => !rigifyTypeOf(other)) ?? [];
  if (type !== "faces.super_face") return [];
  return FACE_CHAINS.flatMap(([name = ""]) => {
    const first = rig.bone(name);
    return first ? chainFrom(first) : [];
  });
}

function partsAt(rig: Rig, bone: RigBone): Part[] {
  let type = rigifyTypeOf(bone);
  if (!type) return [];
  const params = poseSettings(bone).group("rigify_parameters");
  if (type === "limbs.super_limb") type = `limbs.${["arm", "leg", "paw"][params.number("limb_type", 0)] ?? "arm"}`;
  const spec = RIG_TYPES.get(type);
  const chain = spec?.chain ? chainFrom(bone) : [bone];
  const claims = [...chain, ...extraClaims(rig, type, bone, chain)];
  const part: Part = { bone, type, spec, params, chain, claims, depth: 0, children: [] };
  return type === "spines.super_spine" ? spinePieces(part) : [part];
}

/** Depth first and by name, which is the order that Rigify makes its rigs in. */
function inRigifyOrder(rig: Rig): RigBone[] {
  const backwards = (bones: RigBone[]): RigBone[] => bones.toSorted((a, b) => compareText(b.name, a.name));
  const ordered: RigBone[] = [];
  const pending = backwards(rig.bones.filter((bone) => !bone.parent));
  for (let bone = pending.pop(); bone; bone = pending.pop()) {
    ordered.push(bone);
    for (const child of backwards(bone.children)) pending.push(child);
  }
  return ordered;
}

function claimBones(metarig: Metarig): void {
  const { rig, parts, owners, overlaps } = metarig;
  let claimed = 0;
  for (const bone of inRigifyOrder(rig)) {
    if (claimed > MAX_CLAIMS) return;
    for (const later of partsAt(rig, bone)) {
      parts.push(later);
      claimed += later.claims.length;
      const taken = new Map<Part, RigBone[]>();
      for (const claim of later.claims) {
        const earlier = owners.get(claim);
        owners.set(claim, later);
        if (!earlier || earlier === later) continue;
        if (!taken.has(earlier)) taken.set(earlier, []);
        taken.get(earlier)?.push(claim);
      }
      for (const [earlier, bones] of taken) overlaps.push({ earlier, later, bones });
    }
  }
}

function linkParts({ rig, owners, split }: Metarig): void {
  const within = new Map<RigBone | undefined, Part | undefined>();
  const linked = new Set<Part>();
  for (const bone of rig.bones) {
    const above = within.get(bone.parent);
    const part = owners.get(bone) ?? above;
    within.set(bone, part);
    if (!part || part === above) continue;
    if (!linked.has(part)) {
      linked.add(part);
      part.parent = above;
      part.depth = above ? above.depth + 1 : 0;
      above?.children.push(part);
    } else if (part.parent !== above) split.set(part, above);
  }
}

/** The Rigify metarigs whose bones are made in this file. */
export const metarigsIn = cached((blend: Linked): Metarig[] => {
  const rigs = rigsIn(blend);
  const bound = new Set(skinsIn(blend).flatMap((skin) => skin.bindings.map((binding) => binding.rig)));
  const anyGenerated = rigs.some(isGeneratedRig);
  return rigs
    .filter((rig) => rig.local && roleOf(rig) === "rigify-metarig")
    .map((rig) => {
      const usedAsRig = bound.has(rig) && !anyGenerated && !targetRigOf(rig);
      const metarig: Metarig = { rig, parts: [], owners: new Map(), overlaps: [], split: new Map(), usedAsRig };
      claimBones(metarig);
      linkParts(metarig);
      return metarig;
    });
});

/** A problem on one bone of a metarig, or on the whole of it. */
export type Fault = Omit<Problem, "subject" | "marks"> & {
  bone?: RigBone;
  within?: string;
  bones?: readonly RigBone[];
};

type Context = { blend: Linked; report(problem: Problem): void };

/** Reports what `find` yields for each metarig. Nothing is at stake on one that serves as a plain armature. */
export function checkMetarigs({ blend, report }: Context, find: (metarig: Metarig) => Iterable<Fault>): void {
  for (const metarig of metarigsIn(blend)) {
    const object = metarig.rig.name;
    for (const { bone, within, bones, ...problem } of find(metarig)) {
      report({
        subject: [object, bone?.name, within].filter((name) => name !== undefined),
        ...problem,
        ...(bones && { marks: [{ object, bones: bones.map(({ name }) => name) }] }),
        ...(metarig.usedAsRig && { severity: "info" }),
      });
    }
  }
}

/** Reports at most one fault for each part of a built-in type, on its typed bone. */
export function checkParts(context: Context, find: (part: Part, metarig: Metarig) => Fault | undefined): void {
  checkMetarigs(context, (metarig) =>
    metarig.parts.flatMap((part) => {
      const fault = part.spec && find(part, metarig);
      return fault ? [{ bone: part.bone, bones: part.chain, ...fault }] : [];
    }),
  );
}

/** `The limbs.arm rig on "upper_arm.L"`, for the start of a message. */
export const titleOf = ({ bone }: Part, article = "The"): string =>
  `${article} ${rigifyTypeOf(bone)} rig on "${bone.name}"`;

export const FAILS = "so Generate Rig fails";
