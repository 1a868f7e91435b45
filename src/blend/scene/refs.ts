import { compareText } from "../../core/words.js";
import type { IdName, Library, Ref } from "../../scene/scene.js";
import type { BlendFile, IdBlock } from "../sdna/file.js";
import { ID_TYPES, UNKNOWN } from "./identifiers.js";

/** The interface or a tool remembers it. Blender drops such a link in silence when it cannot be followed. */
const WEAK_LINK = 1 << 11;

const NOT_CONTENT = new Set(["LI", "SN", "SR", "WM", "WS"]);

export const nameOf = (id: IdBlock): IdName => ({ type: ID_TYPES.get(id.code) ?? UNKNOWN, name: id.name });

export function refTo(id: IdBlock | undefined): Ref | undefined {
  if (!id) return undefined;
  const ref: Ref = nameOf(id);
  if (id.library) ref.library = id.library.path;
  return ref;
}

/** For a pointer that can lead to one type only. A stale one may lead to any. */
export const refOfType = (id: IdBlock | undefined, code: string): Ref | undefined =>
  id?.code === code ? refTo(id) : undefined;

export const byName = (a: { name: string }, b: { name: string }): number => compareText(a.name, b.name);
export const byNameAndType = (a: IdName, b: IdName): number => byName(a, b) || compareText(a.type, b.type);

export function localIds(file: BlendFile): IdName[] {
  const content = file.ids.filter((id) => !id.library && ID_TYPES.has(id.code) && !NOT_CONTENT.has(id.code));
  return content.map(nameOf).sort(byNameAndType);
}

export function librariesOf(file: BlendFile): Library[] {
  if (!file.ids.some(({ library }) => library)) return [];
  const libraries = new Map<string, Library>();
  const packed = new Set(
    file.ids.filter((id) => id.span.code === "LI" && file.open(id.span).target("packedfile") >= 0),
  );
  for (const id of file.ids) {
    const path = id.library?.path;
    if (!id.library || path === undefined || id.flag & WEAK_LINK) continue;
    const library = libraries.get(path) ?? { path, packed: true, items: [] };
    libraries.set(path, library);
    // From Blender 5.0 single items can be packed. The library is needed as long as one item is not.
    if (id.span.code !== "ID") continue;
    library.packed = packed.has(id.library);
    library.items.push(nameOf(id));
  }
  for (const { items } of libraries.values()) items.sort(byNameAndType);
  return [...libraries.values()].sort((a, b) => compareText(a.path, b.path));
}
