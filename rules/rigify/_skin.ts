import { cached, groupBy } from "../../src/core/memo.js";
import { compareText } from "../../src/core/words.js";
import { distance, length } from "../../src/scene/math.js";
import type { RigBone } from "../../src/scene/rig.js";
import type { Vec3 } from "../../src/scene/scene.js";
import { isBridge, type Metarig, type Part } from "./_metarig.js";
import { type NameParts, splitName } from "./_names.js";

/** A point where a skin rig wants a control. Rigify merges those that coincide into one. */
export interface Joint extends NameParts {
  part: Part;
  bone: RigBone;
  name: string;
  point: Vec3;
  /** A stretchy chain's inner controls (1 and 2) follow its ends (0), and cannot stand in for them. */
  layer: number;
  priority: number;
  /** The joints that share its control, the one that owns it first. */
  merged: Joint[];
}

export interface SkinNet {
  jointsOf: Map<Part, Joint[]>;
  /** The joints that count as being at a point. */
  at(point: Vec3): Joint[];
  /** A rig type from a feature set may add controls of its own, or too many meet to work out. */
  uncertain: boolean;
}

const TOLERANCE = 1e-5;
const MAX_JOINTS_AT_POINT = 64;

export const isSkinChain = (part: Part): boolean => part.spec?.skinChain === true || isBridge(part);

function jointsFor(part: Part): Joint[] {
  const { chain, params, type } = part;
  const isAnchor = type === "skin.anchor";
  if (!isAnchor && !isSkinChain(part)) return [];
  const priority = isAnchor ? 20 : isBridge(part) ? -20 : params.number("skin_chain_priority", 0);
  const pivot = params.number("skin_chain_pivot_pos", 0);
  const joint = (bone: RigBone, index: number): Joint => {
    const isEnd = index === chain.length;
    const inner = type === "skin.stretchy_chain" && index > 0 && !isEnd;
    const parts = splitName(bone.name);
    const base = parts.base + (isEnd ? "_end" : "");
    const name = [base, parts.level, parts.side].filter(Boolean).join(".") + parts.number;
    const point = isEnd ? bone.rest.tail : bone.rest.head;
    const layer = inner ? (index === pivot ? 1 : 2) : 0;
    return { ...parts, base, part, bone, name, point, layer, priority, merged: [] };
  };
  return isAnchor ? chain.map(joint) : [...chain, ...chain.slice(-1)].map(joint);
}

/** The parent of one joint's rig lies under the parent of the other's. */
function isBelow({ part: one }: Joint, { part: other }: Joint): boolean {
  let above: Part | undefined = one;
  while (above && above.depth > other.depth) above = above.parent;
  return above !== one && above?.parent === other.parent;
}

/** Between equals, the joint of the deeper rig owns the control, and then the one whose name has more sides. */
function outranks(a: Joint, b: Joint): boolean {
  if (isBelow(a, b) || isBelow(b, a)) return isBelow(a, b);
  const more = [Number(!!a.side) - Number(!!b.side), Number(!!a.level) - Number(!!b.level)];
  return more.includes(1) && !more.includes(-1);
}

/** Gives joints at one point their controls: whichever can take in the most others does so, until none is left. */
function merge(group: Joint[]): void {
  const followers = new Map(group.map((joint) => [joint, [] as Joint[]]));
  const byPart = [...groupBy(group, ({ part }) => part)];
  for (const joint of group) {
    const cost = (host: Joint): number => Math.abs(host.layer - joint.layer) + (host.layer < joint.layer ? 10 : 0);
    const accepts = (host: Joint): boolean =>
      host.priority > joint.priority || (host.priority === joint.priority && host.layer >= joint.layer);
    for (const [part, hosts] of byPart) {
      const [host] = part === joint.part ? [] : hosts.filter(accepts).sort((a, b) => cost(a) - cost(b));
      if (host) followers.get(host)?.push(joint);
    }
  }
  const free = (joint: Joint): boolean => joint.merged.length === 0;
  const reach = (joint: Joint): Joint[] => followers.get(joint)?.filter(free) ?? [];
  for (let left = group; left.length > 0; left = left.filter(free)) {
    const most = Math.max(...left.map((joint) => reach(joint).length));
    const rivals = left.filter((joint) => reach(joint).length === most);
    const wins = new Map(rivals.map((joint) => [joint, rivals.filter((other) => outranks(joint, other)).length]));
    const [owner] = rivals.sort((a, b) => (wins.get(b) ?? 0) - (wins.get(a) ?? 0) || compareText(a.name, b.name));
    const cluster = owner ? [owner, ...reach(owner)] : [];
    for (const joint of cluster) joint.merged = cluster;
  }
}

function locator(joints: Joint[]): (point: Vec3) => Joint[] {
  const reachAt = (point: Vec3): number => Math.max(1, length(point)) * TOLERANCE;
  const size = 4 * joints.reduce((most, { point }) => Math.max(most, reachAt(point)), TOLERANCE);
  const cellOf = (point: Vec3): number[] => point.map((value) => Math.floor(value / size));
  const cells = groupBy(joints, ({ point }) => cellOf(point).join());
  const steps = [-1, 0, 1];
  return (point) => {
    const [x = 0, y = 0, z = 0] = cellOf(point);
    return steps
      .flatMap((i) => steps.flatMap((j) => steps.flatMap((k) => cells.get(`${x + i},${y + j},${z + k}`) ?? [])))
      .filter((joint) => distance(joint.point, point) <= reachAt(point));
  };
}

export const skinNetOf = cached((metarig: Metarig): SkinNet => {
  const jointsOf = new Map(metarig.parts.map((part) => [part, jointsFor(part)]));
  const joints = [...jointsOf.values()].flat();
  const net = { jointsOf, at: locator(joints), uncertain: metarig.parts.some((part) => !part.spec) };
  for (const joint of joints) {
    if (joint.merged.length > 0) continue;
    const group = [...new Set([joint, ...net.at(joint.point)])].filter((other) => other.merged.length === 0);
    if (group.length <= MAX_JOINTS_AT_POINT) merge(group.sort((a, b) => compareText(a.name, b.name)));
    else {
      net.uncertain = true;
      for (const other of group) other.merged = [other];
    }
  }
  return net;
});
