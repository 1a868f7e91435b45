import type { Geometry } from "../../scene/scene.js";
import type { Struct, Table } from "../sdna/struct.js";
import { attributeIn, columnOf, LAYER, layerIn } from "./layers.js";

export type Faces = Pick<Geometry, "faceCount" | "triangleCount" | "triangles">;

export function facesOf(mesh: Struct, vertexCount: number, surface: boolean): Faces {
  const faceCount = Math.max(0, mesh.int("totpoly"));
  if (faceCount === 0 && !mesh.file.since(263)) return oldFaces(mesh, vertexCount, surface);
  const corners = Math.max(0, mesh.int("totloop"));
  const triangleCount = Math.max(0, corners - 2 * faceCount);
  return { faceCount, triangleCount, triangles: surface ? fans(mesh, faceCount, corners, vertexCount) : undefined };
}

function reader(table: Table, littleEndian: boolean): (index: number, word?: number) => number {
  return (index, word = 0) => table.view.getUint32(table.at + index * table.stride + 4 * word, littleEndian);
}

/** Collects triangles, leaving out any that names a vertex which the mesh lacks. */
class Triangles {
  private readonly indices: Uint32Array;
  private used = 0;

  constructor(
    capacity: number,
    private readonly vertexCount: number,
  ) {
    this.indices = new Uint32Array(3 * capacity);
  }

  get isFull(): boolean {
    return this.used === this.indices.length;
  }

  add(a: number, b: number, c: number): void {
    if (this.isFull || Math.max(a, b, c) >= this.vertexCount) return;
    this.indices[this.used++] = a;
    this.indices[this.used++] = b;
    this.indices[this.used++] = c;
  }

  done(): Uint32Array {
    return this.isFull ? this.indices : this.indices.slice(0, this.used);
  }
}

/** Each face becomes a fan around its first corner, which is good enough for a picture. */
function fans(mesh: Struct, faceCount: number, cornerCount: number, vertexCount: number): Uint32Array {
  const offsets = mesh.table("poly_offset_indices", 4, faceCount + 1);
  // `totloop` follows `loopstart`.
  const faces = offsets ?? columnOf(layerIn(mesh, "pdata", LAYER.polygon, "mpoly"), "MPoly", "loopstart", 8, faceCount);
  const corners =
    attributeIn(mesh, "ldata", ".corner_vert", 4, cornerCount) ??
    columnOf(layerIn(mesh, "ldata", LAYER.loop, "mloop"), "MLoop", "v", 4, cornerCount);
  if (!faces || !corners?.stride) return new Uint32Array(0);
  const face = reader(faces, mesh.file.littleEndian);
  const vertex = reader(corners, mesh.file.littleEndian);
  const triangles = new Triangles(Math.max(0, corners.count - 2 * faceCount), vertexCount);
  // Faces that overlap would take quadratic time.
  let left = corners.count;
  for (let index = 0; index < faces.count - (offsets ? 1 : 0); index++) {
    const first = face(index);
    const end = Math.min(corners.count, offsets ? face(index + 1) : first + face(index, 1));
    for (let corner = first + 2; corner < end && left > 0; corner++, left--) {
      triangles.add(vertex(first), vertex(corner - 1), vertex(corner));
    }
  }
  return triangles.done();
}

/** Before Blender 2.63 a face had four vertices, and a triangle had 0 as its last. */
function oldFaces(mesh: Struct, vertexCount: number, surface: boolean): Faces {
  const faces = columnOf(layerIn(mesh, "fdata", LAYER.face, "mface"), "MFace", "v1", 16, mesh.int("totface"));
  const faceCount = faces?.count ?? 0;
  const triangles = surface ? new Triangles(2 * faceCount, vertexCount) : undefined;
  const vertex = faces && reader(faces, mesh.file.littleEndian);
  let triangleCount = faceCount;
  for (let index = 0; vertex && index < faceCount; index++) {
    triangles?.add(vertex(index, 0), vertex(index, 1), vertex(index, 2));
    if (vertex(index, 3) === 0) continue;
    triangleCount++;
    triangles?.add(vertex(index, 0), vertex(index, 2), vertex(index, 3));
  }
  return { faceCount, triangleCount, triangles: triangles?.done() };
}
