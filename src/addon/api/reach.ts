import { cached, groupBy } from "../../core/memo.js";
import type { Addon } from "../addon.js";
import type { Guards, Scope, VersionRange } from "../python/model.js";
import { catches } from "../usage.js";
import { compareVersions, intersect, isEmptyRange } from "../versions.js";

/** A condition that the reader could not work out, but that is evidently about the version. */
const ABOUT_VERSION =
  /version|executable|\bver\b|legacy|compat|blender|support|hasattr|\bbv\d|(?:is|use|has|pre|bl?)_?\d|_api\b/i;
/** How many callers are followed outwards. */
const MAX_DEPTH = 4;
/** A name that is used more often than this is not one guarded helper. */
const MAX_CALLERS = 50;

/** `"Cube" in bpy.data.objects` asks about the scene. These ask about Blender. */
const PROBES_API = /attr\(|dir\(|bl_rna|bpy\.(?:types|ops|app)|\.inputs|locals\(|__dict__/;

const letters = (name: string): string => name.replaceAll("_", "").toLowerCase();

const ASKS_BLENDER = /app\.version|hasattr\(/g;
/** What comes before it in `NEW = …` or in `def is_new(): return …`. */
const SETTING = /\b(\w{3,80})(?:\([^()\n]*\)[^:\n]*:\s+return| ?=)[^=\n][^\n]{0,60}$/;

/** The variables and one-line functions that are set by asking Blender, however they are passed around later. */
const versionFlags = cached(({ texts }: Addon): Set<string> => {
  const leads = [...texts.values()].flatMap((text) =>
    Array.from(text.matchAll(ASKS_BLENDER), ({ index }) => text.slice(Math.max(0, index - 200), index + 1)),
  );
  return new Set(leads.flatMap((lead) => SETTING.exec(lead)?.[1] ?? []).map(letters));
});

const lastName = (name: string): string => name.slice(name.lastIndexOf(".") + 1);

const callersIn = cached(({ python }: Addon) =>
  groupBy(python.uses, (use) => (use.root === "import" ? undefined : lastName(use.name))),
);
const importersIn = cached(({ python }: Addon) => groupBy(python.imports, ({ target }) => target));

/** Tells in which Blender versions a piece of code runs unprotected. */
export class Reach {
  readonly #known = new Map<Scope, Map<string, VersionRange | undefined>>();

  constructor(private readonly addon: Addon) {}

  /** Undefined when it never does, or when it is guarded in a way that may well be right. */
  of(scope: Scope, guards: Guards | undefined, raises: string, depth = 0): VersionRange | undefined {
    if (guards) {
      const { dead, versionDependent, fallback, probed, versions, conditions } = guards;
      const related = raises === "ImportError" ? ["ModuleNotFoundError"] : raises === "KeyError" ? ["LookupError"] : [];
      if (dead || versionDependent || fallback || catches(guards, raises, ...related)) return undefined;
      if (probed.length > 0 && conditions.some(({ text }) => PROBES_API.test(text))) return undefined;
      if (!versions.min && !versions.below && conditions.some(({ text }) => this.#isAboutVersion(text)))
        return undefined;
    }
    const outer = this.#entered(scope, raises, depth);
    const range = outer && intersect(outer, guards?.versions ?? {});
    return range && !isEmptyRange(range) ? range : undefined;
  }

  #isAboutVersion(condition: string): boolean {
    return (
      ABOUT_VERSION.test(condition) ||
      condition.split(/\W+/).some((word) => versionFlags(this.addon).has(letters(word)))
    );
  }

  /** A helper that is only called, or a module that is only imported, under a guard shares that guard. */
  #entered(scope: Scope, raises: string, depth: number): VersionRange | undefined {
    const { versions, entry } = this.addon.python;
    const known = this.#known.get(scope) ?? new Map<string, VersionRange | undefined>();
    this.#known.set(scope, known);
    if (known.has(raises)) return known.get(raises);
    if (depth >= MAX_DEPTH) return versions;
    known.set(raises, versions);
    const callers = scope.kind === "function" ? callersIn(this.addon).get(lastName(scope.name)) : undefined;
    if (callers && callers.length > MAX_CALLERS) return versions;
    const importers = scope.module === entry ? undefined : importersIn(this.addon).get(scope.module);
    // A try around an import does not protect what the module's functions do later.
    const passed = callers || scope.kind !== "function" ? raises : "";
    const ranges = (callers ?? importers)?.flatMap(
      (way) => this.of(way.scope, way.guards, passed, depth + 1) ?? [],
    ) ?? [versions];
    const range = ranges.length === 0 ? undefined : hull(ranges);
    known.set(raises, range);
    return range;
  }
}

/** The least range that holds them all. */
function hull(ranges: readonly VersionRange[]): VersionRange {
  const ends = (end: "min" | "below") => {
    const versions = ranges.flatMap((range) => (range[end] ? [range[end]] : []));
    return versions.length < ranges.length ? [] : versions.sort(compareVersions);
  };
  const [min, below] = [ends("min")[0], ends("below").at(-1)];
  return { ...(min && { min }), ...(below && { below }) };
}
