import type { Geometry, Mesh, Weights } from "../../scene/scene.js";
import { corrupt } from "../faults.js";
import { LIMITS } from "../limits.js";
import type { BlendFile, IdBlock } from "../sdna/file.js";
import { finite, type Struct, type Table } from "../sdna/struct.js";
import { dataBlockOf } from "./data-block.js";
import { type Faces, facesOf } from "./faces.js";
import { attributeIn, columnOf, LAYER, layerIn } from "./layers.js";
import { refOfType } from "./refs.js";
import { weightsOf } from "./weights.js";

const lacksVertices = (name: string) => corrupt(`the mesh "${name}" lacks some of its vertices`);

/** Before any mesh is read, so that a file with too many is refused without filling memory first. */
export function countVertices(file: BlendFile): void {
  for (const { span, name, library } of file.ids) {
    if (span.code !== "ME" || library) continue;
    const count = file.open(span).int("totvert");
    if (count < 0 || (count > LIMITS.vertices && count > span.end - span.offset)) throw lacksVertices(name);
    file.vertices.spend(count);
  }
}

export function readMesh(id: IdBlock, mesh: Struct, surface: boolean): Mesh {
  const block = dataBlockOf(id, mesh);
  return Object.assign(block, {
    geometry: block.overrides ? undefined : geometryOf(mesh, block.name, surface),
    shapeKeys: refOfType(mesh.id("key"), "KE"),
  });
}

function geometryOf(mesh: Struct, name: string, surface: boolean): Geometry {
  const vertexCount = mesh.int("totvert");
  const points =
    attributeIn(mesh, "vdata", "position", 12, vertexCount) ??
    columnOf(layerIn(mesh, "vdata", LAYER.vertex, "mvert"), "MVert", "co", 12, vertexCount);
  if ((points?.count ?? 0) !== vertexCount) throw lacksVertices(name);
  if (mesh.file.onDemand) return new StoredGeometry(mesh, vertexCount, points);
  const positions = positionsIn(points, mesh.file.littleEndian);
  const weights = weightsOf(mesh, vertexCount);
  const { faceCount, triangleCount, triangles } = facesOf(mesh, vertexCount, surface);
  return { vertexCount, positions, weights, faceCount, triangleCount, triangles };
}

/** Most meshes in a rig's file are the shapes of its controls, which no rule looks into. */
class StoredGeometry implements Geometry {
  #positions: Float32Array | undefined;
  #weights: Weights | undefined;
  #faces: Faces | undefined;

  constructor(
    private readonly mesh: Struct,
    readonly vertexCount: number,
    private readonly points: Table | undefined,
  ) {}

  get positions(): Float32Array {
    this.#positions ??= positionsIn(this.points, this.mesh.file.littleEndian);
    return this.#positions;
  }

  get weights(): Weights {
    this.#weights ??= weightsOf(this.mesh, this.vertexCount);
    return this.#weights;
  }

  private get faces(): Faces {
    this.#faces ??= facesOf(this.mesh, this.vertexCount, false);
    return this.#faces;
  }

  get faceCount(): number {
    return this.faces.faceCount;
  }

  get triangleCount(): number {
    return this.faces.triangleCount;
  }
}

function positionsIn(points: Table | undefined, littleEndian: boolean): Float32Array {
  if (!points) return new Float32Array(0);
  const { view, at, count, stride } = points;
  const positions = new Float32Array(3 * count);
  for (let i = 0, from = at; i < positions.length; i += 3, from += stride) {
    positions[i] = finite(view.getFloat32(from, littleEndian));
    positions[i + 1] = finite(view.getFloat32(from + 4, littleEndian));
    positions[i + 2] = finite(view.getFloat32(from + 8, littleEndian));
  }
  return positions;
}
