import type { Mat4, Vec3 } from "./scene.js";

type Sixteen = readonly [...Vec3, number, ...Vec3, number, ...Vec3, number, ...Vec3, number];

export const IDENTITY: Mat4 = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

export const add = (a: Vec3, b: Vec3): Vec3 => [a[0] + b[0], a[1] + b[1], a[2] + b[2]];
export const subtract = (a: Vec3, b: Vec3): Vec3 => [a[0] - b[0], a[1] - b[1], a[2] - b[2]];
export const scaled = (a: Vec3, by: number): Vec3 => [a[0] * by, a[1] * by, a[2] * by];
export const dot = (a: Vec3, b: Vec3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const length = (a: Vec3): number => Math.sqrt(dot(a, a));
export const distance = (a: Vec3, b: Vec3): number =>
  Math.sqrt((a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1]) + (a[2] - b[2]) * (a[2] - b[2]));
export const normalised = (a: Vec3): Vec3 => scaled(a, 1 / (length(a) || 1));

export function cross(a: Vec3, b: Vec3): Vec3 {
  return [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
}

/** Radians. */
export const angleBetween = (a: Vec3, b: Vec3): number => Math.atan2(length(cross(a, b)), dot(a, b));

/** The x, y or z axis of a transform, or with 3 its translation. */
export function column(m: Mat4, index: 0 | 1 | 2 | 3): Vec3 {
  return [m[index * 4] ?? 0, m[index * 4 + 1] ?? 0, m[index * 4 + 2] ?? 0];
}

export function transformDirection(m: Mat4, v: Vec3): Vec3 {
  const a = m as Sixteen;
  const { 0: x, 1: y, 2: z } = v;
  return [a[0] * x + a[4] * y + a[8] * z, a[1] * x + a[5] * y + a[9] * z, a[2] * x + a[6] * y + a[10] * z];
}

export function transformPoint(m: Mat4, p: Vec3): Vec3 {
  const a = m as Sixteen;
  const v = transformDirection(m, p);
  return [v[0] + a[12], v[1] + a[13], v[2] + a[14]];
}

export function fromColumns(x: Vec3, y: Vec3, z: Vec3, origin: Vec3): Mat4 {
  return [x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, origin[0], origin[1], origin[2], 1];
}

/** Applies `b`, then `a`. */
export function multiply(a: Mat4, b: Mat4): Mat4 {
  const axis = (index: 0 | 1 | 2): Vec3 => transformDirection(a, column(b, index));
  return fromColumns(axis(0), axis(1), axis(2), transformPoint(a, column(b, 3)));
}

export const determinant = (m: Mat4): number => dot(column(m, 0), cross(column(m, 1), column(m, 2)));

/** Undefined when the transform flattens space. */
export function inverse(m: Mat4): Mat4 | undefined {
  const volume = determinant(m);
  if (!volume) return undefined;
  const [x, y, z] = [column(m, 0), column(m, 1), column(m, 2)];
  const rows = [cross(y, z), cross(z, x), cross(x, y)] as const;
  const axis = (i: 0 | 1 | 2): Vec3 => scaled([rows[0][i], rows[1][i], rows[2][i]], 1 / volume);
  const turn = fromColumns(axis(0), axis(1), axis(2), [0, 0, 0]);
  return fromColumns(axis(0), axis(1), axis(2), scaled(transformDirection(turn, column(m, 3)), -1));
}

export const midpoint = (a: Vec3, b: Vec3): Vec3 => [(a[0] + b[0]) / 2, (a[1] + b[1]) / 2, (a[2] + b[2]) / 2];

export interface Bounds {
  min: Vec3;
  max: Vec3;
}

/** The box round some points. With none, it is the origin. */
export function boundsOf(points: readonly Vec3[]): Bounds {
  let [left, front, bottom] = points[0] ?? [0, 0, 0];
  let [right, back, top] = [left, front, bottom];
  for (const { 0: x, 1: y, 2: z } of points) {
    if (x < left) left = x;
    if (x > right) right = x;
    if (y < front) front = y;
    if (y > back) back = y;
    if (z < bottom) bottom = z;
    if (z > top) top = z;
  }
  return { min: [left, front, bottom], max: [right, back, top] };
}

export const longestSide = ({ min, max }: Bounds): number => Math.max(...subtract(max, min));

export function distanceToSegment(point: Vec3, from: Vec3, to: Vec3): number {
  // It runs for every pair of a vertex and a bone, so it makes no vectors.
  const ax = to[0] - from[0];
  const ay = to[1] - from[1];
  const az = to[2] - from[2];
  let x = point[0] - from[0];
  let y = point[1] - from[1];
  let z = point[2] - from[2];
  const share = Math.min(1, (x * ax + y * ay + z * az) / (ax * ax + ay * ay + az * az || 1));
  if (share > 0) {
    x -= ax * share;
    y -= ay * share;
    z -= az * share;
  }
  return Math.sqrt(x * x + y * y + z * z);
}
