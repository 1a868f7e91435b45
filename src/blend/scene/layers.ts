import { fieldIn } from "../sdna/layout.js";
import type { Struct, Table } from "../sdna/struct.js";

/** Types of `CustomDataLayer`. */
export const LAYER = { vertex: 0, weights: 2, face: 4, polygon: 25, loop: 26 } as const;

/** A pointer to one value for each vertex, face or corner. */
export interface Layer {
  owner: Struct;
  field: string;
}

function layersOf(mesh: Struct, domain: string): Struct[] {
  const data = mesh.part(domain);
  return data?.array("layers", "CustomDataLayer", data.int("totlayer")) ?? [];
}

/** A layer of structs. Old files have only the mesh's own pointer to it, and new ones only the layer. */
export function layerIn(mesh: Struct, domain: string, type: number, oldField: string): Layer {
  const layer = layersOf(mesh, domain).find((layer) => layer.int("type") === type && layer.target("data") >= 0);
  return layer ? { owner: layer, field: "data" } : { owner: mesh, field: oldField };
}

/** One field of each struct in a layer, of which `bytes` will be read. */
export function columnOf(layer: Layer, type: string, name: string, bytes: number, count: number): Table | undefined {
  const layout = layer.owner.file.sdna.named(type);
  const field = fieldIn(layout, name);
  if (!layout || !field || field.offset + bytes > layout.size) return undefined;
  const table = layer.owner.table(layer.field, layout.size, count);
  if (table) table.at += field.offset;
  return table;
}

/** A named attribute: in the attribute storage from Blender 5.0, and in a layer from 3.5. */
export function attributeIn(
  mesh: Struct,
  domain: string,
  name: string,
  stride: number,
  count: number,
): Table | undefined {
  const isIt = (candidate: Struct) => candidate.text("name") === name;
  const storage = mesh.part("attribute_storage");
  const stored = storage?.array("dna_attributes", "Attribute", storage.int("dna_attributes_num")).find(isIt);
  const values = stored?.follow("data");
  if (values?.layout.name === "AttributeSingle" || values?.int("is_single")) {
    const single = values.table("data", stride, 1);
    return single?.count ? { ...single, count, stride: 0 } : undefined;
  }
  // Before 3.5 a user's own attribute could have the name.
  const owner = values ?? (mesh.file.since(305) ? layersOf(mesh, domain).find(isIt) : undefined);
  return owner?.table("data", stride, count);
}
