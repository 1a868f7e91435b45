import { flatMapped } from "../../core/lists.js";
import type { Collection } from "../../scene/scene.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { refOfType } from "./refs.js";

/** The objects and collections that are directly inside a collection or a scene. */
export function membersOf(owner: Struct): IdBlock[] {
  const ids = (from: Struct, list: string, field: string) =>
    flatMapped(from.list(list), (link) => link.id(field) ?? []);
  // Before Blender 2.80 a scene listed its objects itself.
  if (owner.has("base") && !owner.file.since(280)) return ids(owner, "base", "object");
  const collection = owner.follow("master_collection") ?? owner;
  return [...ids(collection, "gobject", "ob"), ...ids(collection, "children", "collection")];
}

export function collectionOf(id: IdBlock, members: readonly IdBlock[]): Collection {
  const refs = (code: string) => flatMapped(members, (member) => refOfType(member, code) ?? []);
  return { name: id.name, objects: refs("OB"), children: refs("GR") };
}

/** Everything that some scene holds, at any depth. */
export function reachedFromScenes(members: ReadonlyMap<IdBlock, readonly IdBlock[]>): Set<IdBlock> {
  const reached = new Set([...members.keys()].filter(({ code }) => code === "SC"));
  for (const id of reached) for (const member of members.get(id) ?? []) reached.add(member);
  return reached;
}
