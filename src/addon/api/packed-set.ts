// The largest sets have thousands of names and a run asks about few, so they are searched as they are stored.
// Each is a list of shelves, and a shelf is a text such as `|name;511|other;480`.

import { remembering } from "../../core/memo.js";

/** A set of up to this many names is one shelf. */
const MOST_ON_ONE = 200;
const NAMES_A_SHELF = 16;

/** A few letters spread the names well enough, and are quicker than all. */
function shelfOf(name: string, shelves: number): number {
  const { length } = name;
  if (shelves <= 1 || length < 2) return 0;
  const middle = name.charCodeAt(length >> 1) * 31 + name.charCodeAt(length >> 2);
  return (((middle * 31 + name.charCodeAt(length - 2)) * 31 + name.charCodeAt(length - 1)) * 31 + length) % shelves;
}

export function packSet(masks: Iterable<[name: string, mask: number]>): string[] {
  const entries = [...masks].sort(([a, first], [b, second]) => first - second || (a < b ? -1 : 1));
  const shelves = new Array<string>(entries.length > MOST_ON_ONE ? Math.ceil(entries.length / NAMES_A_SHELF) : 1).fill(
    "",
  );
  for (const [name, mask] of entries) {
    if (/[|;"\\]/.test(name)) throw new Error(`The name "${name}" cannot be packed.`);
    shelves[shelfOf(name, shelves.length)] += `|${name};${mask}`;
  }
  return shelves;
}

/** Names, each with a mask. */
export class PackedSet {
  #names: string[] | undefined;

  constructor(private readonly shelves: Pick<readonly string[], "length" | "at">) {}

  /** Its mask. */
  readonly get = remembering((name): number | undefined => {
    const shelf = this.shelves.at(shelfOf(name, this.shelves.length)) ?? "";
    const at = shelf.indexOf(`|${name};`);
    if (at < 0 || name.includes("|")) return undefined;
    return Number.parseInt(shelf.slice(at + name.length + 2), 10);
  });

  has(name: string): boolean {
    return this.get(name) !== undefined;
  }

  keys(): readonly string[] {
    const { shelves } = this;
    this.#names ??=
      Array.from({ length: shelves.length }, (_, index) => shelves.at(index))
        .join("")
        .match(/(?<=\|)[^;]*/g) ?? [];
    return this.#names;
  }
}
