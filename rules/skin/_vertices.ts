import { cached, groupBy } from "../../src/core/memo.js";
import { distanceToSegment, IDENTITY, inverse, multiply, transformPoint } from "../../src/scene/math.js";
import type { Rig, RigBone } from "../../src/scene/rig.js";
import type { Geometry, Mat4, Vec3 } from "../../src/scene/scene.js";
import type { Group, Weighted } from "./_groups.js";

/** Blender leaves a vertex where it is when its bones' weights add up to no more than this. */
const LEAST_WEIGHT = 0.0001;
const MARKED = 1000;

/** At most `size` items, evenly spread. */
export function sample<T>(items: readonly T[], size = MARKED): T[] {
  const stride = Math.ceil(items.length / size);
  return items.filter((_, index) => index % stride === 0);
}

/** Calls `visit` for each group that holds the vertex with a weight above zero. */
export function eachGroupOf(
  { weights }: Geometry,
  vertex: number,
  visit: (group: number, weight: number) => void,
): void {
  const end = weights.offsets[vertex + 1] ?? 0;
  for (let at = weights.offsets[vertex] ?? end; at < end; at++) {
    const weight = weights.values[at] as number;
    if (weight > 0) visit(weights.groups[at] as number, weight);
  }
}

/** The vertices that no deforming bone moves. */
export const strandedIn = cached(({ geometry, groups }: Weighted): number[] => {
  const deforms = Uint8Array.from(groups, ({ bone }) => Number(bone?.rest.deform ?? false));
  const stranded: number[] = [];
  const { offsets, groups: indices, values } = geometry.weights;
  for (let vertex = 0; vertex < geometry.vertexCount; vertex++) {
    let total = 0;
    const end = offsets[vertex + 1] ?? 0;
    for (let at = offsets[vertex] ?? end; at < end && total <= LEAST_WEIGHT; at++)
      if (deforms[indices[at] as number]) total += Math.max(0, values[at] as number);
    if (total <= LEAST_WEIGHT) stranded.push(vertex);
  }
  return stranded;
});

/** How many stranded vertices each group holds, by its index. */
export const strandedCounts = cached((skin: Weighted): number[] => {
  const counts = skin.groups.map(() => 0);
  for (const vertex of strandedIn(skin)) {
    eachGroupOf(skin.geometry, vertex, (group) => {
      if (group < counts.length) (counts[group] as number)++;
    });
  }
  return counts;
});

/** A sample of each group's vertices, from one pass over the mesh. */
export function membersOf({ geometry }: Weighted, groups: readonly Group[]): Map<number, number[]> {
  const members = new Map(groups.map(({ index }) => [index, [] as number[]]));
  if (groups.length === 0) return members;
  let vertex = 0;
  const note = (group: number): unknown => members.get(group)?.push(vertex);
  for (; vertex < geometry.vertexCount; vertex++) eachGroupOf(geometry, vertex, note);
  return new Map([...members].map(([group, vertices]) => [group, sample(vertices)]));
}

export function positionOf({ positions }: Geometry, vertex: number): Vec3 {
  return [positions[vertex * 3] ?? 0, positions[vertex * 3 + 1] ?? 0, positions[vertex * 3 + 2] ?? 0];
}

export const meshToRig = ({ object }: Pick<Weighted, "object">, rig: Rig): Mat4 =>
  multiply(inverse(rig.object.matrixWorld) ?? IDENTITY, object.matrixWorld);

/** Of a larger rig, only this many bones at a point's own height are measured. */
const MOST_MEASURED = 256;

const heightOf = ({ rest }: RigBone): number => (rest.head[2] + rest.tail[2]) / 2;
const deformersByHeight = cached((rig: Rig) =>
  rig.bones.filter(({ rest }) => rest.deform).sort((a, b) => heightOf(a) - heightOf(b)),
);

function nearestTo(at: Vec3, bones: readonly RigBone[]): RigBone | undefined {
  let [low, high] = [0, bones.length];
  while (high - low > MOST_MEASURED / 2) {
    const middle = (low + high) >> 1;
    if (heightOf(bones[middle] as RigBone) < at[2]) low = middle;
    else high = middle;
  }
  const margin = bones.length > MOST_MEASURED ? MOST_MEASURED / 4 : MOST_MEASURED;
  let best: RigBone | undefined;
  let least = Number.POSITIVE_INFINITY;
  for (const bone of bones.slice(Math.max(0, low - margin), high + margin)) {
    const gap = distanceToSegment(at, bone.rest.head, bone.rest.tail);
    if (!(gap < least)) continue;
    best = bone;
    least = gap;
  }
  return best;
}

/** The deforming bones that some vertices lie closest to, with the share of them that each has, largest first. */
export function nearestBones(skin: Weighted, vertices: readonly number[]): { bone: RigBone; share: number }[] {
  const [rig] = skin.rigs;
  const toRig = meshToRig(skin, rig);
  const probes = sample(vertices, 32).map((vertex) => transformPoint(toRig, positionOf(skin.geometry, vertex)));
  const nearest = probes.flatMap((at) => nearestTo(at, deformersByHeight(rig)) ?? []);
  return [...groupBy(nearest, (bone) => bone)]
    .map(([bone, hits]) => ({ bone, share: hits.length / probes.length }))
    .sort((a, b) => b.share - a.share);
}
