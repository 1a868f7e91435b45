/**
 * Makes `src/addon/api/*.generated.json` from what `scripts/api/dump.py` wrote in each Blender:
 *
 *     tsx scripts/api-tables.ts 3.4.json 4.2.json ...
 *
 * A name's mask has one bit for each Blender that has it, the oldest in the lowest bit.
 */
import { readFileSync, writeFileSync } from "node:fs";
import { packSet } from "../src/addon/api/packed-set.js";
import { groupBy } from "../src/core/memo.js";

interface Dump {
  version: [number, number];
  python: [number, number];
  sets: Record<string, string[]>;
  /** Each name, with the name that it is a part of. */
  names: Record<string, string>;
  bases: Record<string, string>;
  links: Record<string, string>;
}

const dumps = process.argv
  .slice(2)
  .map((file) => JSON.parse(readFileSync(file, "utf8")) as Dump)
  .sort((a, b) => a.version[0] - b.version[0] || a.version[1] - b.version[1]);
if (dumps.length < 2) throw new Error("Name the dumps of two or more Blenders.");

const ALL = 2 ** dumps.length - 1;
/** A build may leave these out, so their absence says nothing about the version. */
const BUILD_OPTION = /usd|alembic|hydra|openvdb|cycles|(?:^|[._])xr|fluid|ocean|freestyle|(?:audio_device|ndof)/i;

/** Modules that nothing adds to, so that a name which no release has there is a mistake. */
const CLOSED_MODULE = /^(?:bpy\.(?:app|app\.handlers|app\.timers|path|props|utils)|bpy_extras\.io_utils)$/;

function masksOf(namesIn: (dump: Dump) => Iterable<string>): Map<string, number> {
  const masks = new Map<string, number>();
  for (const [index, dump] of dumps.entries()) {
    for (const name of namesIn(dump)) masks.set(name, (masks.get(name) ?? 0) | (1 << index));
  }
  return masks;
}

/** A name that one build alone lacks, between two that have it, was left out of that build. */
const withoutGaps = (mask: number): number => mask | ((mask << 1) & (mask >> 1));

const sorted = <T>(entries: Iterable<[string, T]>): Record<string, T> =>
  Object.fromEntries([...entries].sort(([a], [b]) => (a < b ? -1 : 1)));

const present = new Map(
  [...masksOf((dump) => Object.keys(dump.names))].map(([name, mask]) => [name, withoutGaps(mask)]),
);
const parents: Record<string, string> = Object.assign({}, ...dumps.map((dump) => dump.names));
const bases: Record<string, string> = Object.assign({}, ...dumps.map((dump) => dump.bases));

/** The versions in which an enum lists its values. Those that work them out on demand list one or none. */
const listing = masksOf((dump) => {
  const values = groupBy(
    Object.keys(dump.names).filter((name) => name.includes("=")),
    (name) => dump.names[name] ?? "",
  );
  return [...values].flatMap(([owner, names]) => (names.length > 1 ? [owner] : []));
});

/** The versions in which nothing can be said of a name: its owner is missing too, and is what gets reported. */
const silent = (name: string): number =>
  ALL & ~((name.includes("=") ? (listing.get(parents[name] ?? "") ?? 0) : present.get(parents[name] ?? "")) ?? ALL);

const ownMask = (name: string): number => (present.get(name) ?? 0) | silent(name);

/** The same member of the type's base, if that has it. */
function inherited(name: string): string | undefined {
  const [type = ""] = name.split(".", 1);
  const other = bases[type] && `${bases[type]}${name.slice(type.length)}`;
  return other && present.has(other) ? other : undefined;
}

function changes(): [string, number][] {
  return [...present.keys()].flatMap((name): [string, number][] => {
    if (BUILD_OPTION.test(name) || (parents[name] === "" && /^bpy\.(types|ops)\./.test(name))) return [];
    const other = inherited(name);

    return ownMask(name) === ((other ? ownMask(other) : ALL) | silent(name)) ? [] : [[name, ownMask(name)]];
  });
}

/** What each member leads to, where every version agrees and the base does not already say so. */
function links(): Record<string, string> {
  const targets = new Map<string, string>();
  for (const dump of dumps) {
    for (const [name, target] of Object.entries(dump.links)) {
      const earlier = targets.get(name) ?? target;
      targets.set(name, earlier === target || target.endsWith(earlier.replace(/^\w*/, "") || "\n") ? target : "");
    }
  }
  const byType = new Map<string, string[]>();
  for (const [name, target] of [...targets].sort()) {
    const [type = "", member = ""] = name.split(".");
    if (!target || type === "bpy" || member === "rna_type") continue;
    if (targets.get(`${bases[type]}.${member}`) === target) continue;
    byType.set(type, [...(byType.get(type) ?? []), `${member}:${target}`]);
  }
  return sorted([...byType].map(([type, members]) => [type, members.join(" ")]));
}

function whole(prefix: string): string[] {
  const names = [...present].filter(([name]) => parents[name] === "" && name.startsWith(prefix));
  return packSet(names.map(([name, mask]) => [name.slice(prefix.length), BUILD_OPTION.test(name) ? ALL : mask]));
}

function write(name: string, table: object): void {
  const file = new URL(`../src/addon/api/${name}.generated.json`, import.meta.url);
  writeFileSync(file, `${JSON.stringify(table, null, 1)}\n`);
}

const setNames = new Set(dumps.flatMap((dump) => Object.keys(dump.sets)));
const handlers = (dump: Dump): string[] =>
  Object.keys(dump.names).flatMap((name) => /^bpy\.app\.handlers\.(\w+_\w+)$/.exec(name)?.[1] ?? []);

write(
  "versions",
  dumps.map(({ version, python }) => ({ blender: version, python })),
);
write("sets", {
  ...sorted([...setNames].map((name) => [name, packSet(masksOf((dump) => dump.sets[name] ?? []))])),
  handler: packSet([...masksOf(handlers)].filter(([name]) => !name.startsWith("n_"))),
  type: whole("bpy.types."),
  operator: whole("bpy.ops."),
  moduleMember: packSet([...present].filter(([name]) => CLOSED_MODULE.test(name.replace(/\.\w+$/, "")))),
  change: packSet(changes()),
});
write("types", { bases: sorted(Object.entries(bases).filter(([, base]) => base)), links: links() });
