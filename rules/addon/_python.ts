import { availability, valuesIn } from "../../src/addon/api/tables.js";
import type { Place, PyModule, PythonProgram, Scope, Use } from "../../src/addon/python/model.js";
import { where } from "../../src/addon/python/places.js";
import { showVersion } from "../../src/addon/versions.js";
import type { Problem } from "../../src/core/finding.js";
import { cached } from "../../src/core/memo.js";
import { closest } from "../../src/core/suggest.js";
import { join, quote } from "../../src/core/words.js";

export type Say = (at: Place, problem: Problem) => void;

/** Reports at a place, once: a mixin or a loop brings the same line up many times. */
export function once(report: (problem: Problem) => void): Say {
  const seen = new Set<string>();
  return (at, problem) => {
    const key = `${at.file}:${at.start}:${problem.help}`;
    if (!seen.has(key)) report({ ...where(at), ...problem });
    seen.add(key);
  };
}

/** Lowers a finding to a warning unless it is sure. */
export const unless = (sure: boolean): Pick<Problem, "severity"> => (sure ? {} : { severity: "warning" });

export const scopeName = (scope: Scope): string => scope.name || "(top level)";

/** The name that uses of a function or class have. */
export const ownName = ({ module, name }: Scope): string => `.${module.name ? `${module.name}.` : ""}${name}`;

/** Whether a use, or else every mention of the function that it is in, passes a test. */
export function holdsHereOrForCallers(
  python: PythonProgram,
  use: Use,
  test: (use: Use) => boolean,
  depth = 3,
): boolean {
  if (test(use)) return true;
  const callers = use.scope.kind === "function" && depth > 0 ? python.named(ownName(use.scope)) : [];
  return (
    callers.length > 0 && callers.slice(0, 8).every((caller) => holdsHereOrForCallers(python, caller, test, depth - 1))
  );
}

export const isDead = (python: PythonProgram, use: Use): boolean =>
  holdsHereOrForCallers(python, use, ({ guards }) => guards.dead);

/** Whether a condition around the use mentions a name that fits. */
export const isGuardedBy = (use: Use, pattern: RegExp): boolean =>
  use.guards.conditions.some(({ uses }) => uses.some(({ name }) => pattern.test(name)));

export interface Refusal {
  /** `Blender` or `Blender 3.4`: who refuses it. */
  by: string;
  help: string;
  /** No declared version accepts it. */
  sure: boolean;
}

const testsVersion = cached(
  (python: PythonProgram) => new Set(python.matching(/^bpy\.app\.version/).map(({ scope }) => scope.module)),
);

/** Checks a value against one of the sets that were measured in real Blenders. */
export function refusalOf(
  python: PythonProgram,
  module: PyModule | undefined,
  set: string,
  value: string,
): Refusal | undefined {
  const { state, lacking, having } = availability(set, value, python.versions);
  if (state === "always" || (state === "partly" && module && testsVersion(python).has(module))) return undefined;
  if (state === "unknown") {
    const valid = valuesIn(set, python.versions).toSorted();
    const near = closest(value, valid);
    const choices =
      valid.length > 0 && valid.length <= 24
        ? `Use ${join(valid.map(quote), "or")}.`
        : "Use a value that Blender's API reference lists.";
    return { by: "Blender", help: near ? `Did you mean ${quote(near)}?` : choices, sure: true };
  }
  const [first, last] = [having[0], having.at(-1)].map((version) => version && showVersion(version));
  return {
    by: `Blender ${join(lacking.map(showVersion), "or")}`,
    help: `It works in ${first === last ? first : `${first} to ${last}`}. Test bpy.app.version, or change the versions that the add-on declares.`,
    sure: state === "never",
  };
}

/** Whether only some versions of Blender reach the use. */
export const isVersioned = ({ guards: { versions, versionDependent } }: Use): boolean =>
  Boolean(versions.min ?? versions.below ?? versionDependent);

const MAX_SUGGESTIONS = 100;

/** `closest`, for a rule's first findings only: each search passes over every candidate. */
export function suggester(): (word: string, candidates: () => Iterable<string>) => string | undefined {
  let left = MAX_SUGGESTIONS;
  return (word, candidates) => (left-- > 0 ? closest(word, candidates()) : undefined);
}
