import { cached, memoise } from "../../core/memo.js";
import type { Version, VersionRange } from "../python/model.js";
import { compareVersions } from "../versions.js";
import { PackedSet } from "./packed-set.js";
import { RELEASES, releasesIn } from "./releases.js";
import { storedTable } from "./stored-table.js";

const packed = storedTable("sets.generated.json");

/** `IntProperty.subtype`, `Panel.bl_options`, `eventType`, `idType`, `type`, `operator`, `handler` and so on. */
export type SetName = keyof typeof import("./sets.generated.json");

/** Every value that some measured Blender accepts, with a bit for each of `RELEASES` that does. */
export const apiSet = memoise((name: SetName | (string & {})) => new PackedSet(packed(name)));

/** The mask of the releases that speak for a range: those inside it, or else the nearest on each side. */
export const maskFor = cached(workOutMask);

function workOutMask(range: VersionRange): number {
  const inside = releasesIn(range);
  const start = range.min ?? [0, 0, 0];
  const isLater = ({ version }: { version: Version }): boolean => compareVersions(version, start) > 0;
  const speakers = inside.length > 0 ? inside : [RELEASES.findLast((one) => !isLater(one)), RELEASES.find(isLater)];
  return RELEASES.reduce((mask, release, index) => (speakers.includes(release) ? mask | (1 << index) : mask), 0);
}

export const versionsOf = memoise((mask: number): readonly Version[] =>
  RELEASES.filter((_, index) => mask & (1 << index)).map(({ version }) => version),
);

export interface Availability {
  /** `unknown`: no Blender has it. `never`: some do, but none in the range. `partly`: some in the range lack it. */
  state: "always" | "partly" | "never" | "unknown";
  /** The measured releases in the range that lack it. */
  lacking: readonly Version[];
  /** All the measured releases that have it. */
  having: readonly Version[];
}

export function availability(set: SetName | (string & {}), value: string, range: VersionRange): Availability {
  const has = apiSet(set).get(value) ?? 0;
  const wanted = maskFor(range);
  const state = !has ? "unknown" : !(has & wanted) ? "never" : wanted & ~has ? "partly" : "always";
  return { state, lacking: versionsOf(wanted & ~has), having: versionsOf(has) };
}

const valuesFor = memoise((wanted: number) =>
  memoise((set: string) =>
    apiSet(set)
      .keys()
      .filter((value) => (apiSet(set).get(value) ?? 0) & wanted),
  ),
);

/** The values that some Blender in the range accepts. */
export const valuesIn = (set: SetName | (string & {}), range: VersionRange = {}): readonly string[] =>
  valuesFor(maskFor(range))(set);

/** A method that Blender calls on a registered class. */
export interface Callback {
  name: string;
  /** The least and most parameters, with `self` or `cls`. */
  least: number;
  most: number;
  kind: "plain" | "class";
  required: boolean;
}

/** A method whose signature changed within the range is listed once for each form. */
export function callbacksOf(type: string, range: VersionRange = {}): Callback[] {
  return valuesIn(`${type}.methods`, range).map((line) => {
    const [name = "", least, most, kind, need] = line.split(" ");
    return {
      name,
      least: Number(least),
      most: Number(most),
      kind: kind as Callback["kind"],
      required: need === "required",
    };
  });
}
