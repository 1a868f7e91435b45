import { UNKNOWN, type Value } from "../values.js";
import { equals } from "./operators.js";
import { type Namespace, Raised, type Run, release } from "./state.js";

/** The one value that all paths agree on, or unknown. */
export function merge(run: Run, values: readonly Value[]): Value {
  const [first = UNKNOWN] = values;
  const alike = (value: Value): boolean =>
    value === first || (value.kind === first.kind && !("items" in value) && equals(value, first) === true);
  if (values.every(alike)) return first;
  for (const value of values) release(run, value);
  return values.some((value) => value.version) ? { kind: "unknown", version: { is: "derived" } } : UNKNOWN;
}

/**
 * Traces paths of which any one may be taken, each from the same variables, and keeps what they agree on.
 * A path that raises gives `undefined`.
 */
export function explore<T>(run: Run, paths: readonly (() => T)[]): (T | undefined)[] {
  const { journal, region, doubt } = run;
  const changes = new Map<Namespace, Map<string, (Value | undefined)[]>>();
  const results = paths.map((path) => {
    const saved = new Map<Namespace, Map<string, Value | undefined>>();
    run.journal = saved;
    run.region = ++run.regions;
    run.doubt = doubt + 1;
    try {
      return path();
    } catch (error) {
      if (!(error instanceof Raised)) throw error;
      run.risk++;
      return undefined;
    } finally {
      run.journal = journal;
      run.region = region;
      run.doubt = doubt;
      for (const [names, before] of saved) {
        const changed = changes.get(names) ?? new Map<string, (Value | undefined)[]>();
        changes.set(names, changed);
        for (const [name, old] of before) {
          const values = changed.get(name) ?? [];
          changed.set(name, values);
          values.push(names.values.get(name));
          if (old) names.values.set(name, old);
          else names.values.delete(name);
        }
      }
    }
  });
  for (const [names, changed] of changes) {
    for (const [name, values] of changed) {
      if (values.length < paths.length) values.push(names.values.get(name));
      const set = values.filter((value) => value !== undefined);
      if (set.length < values.length) names.uncertain = (names.uncertain ?? new Set<string>()).add(name);
      run.set(names, name, set.length > 0 ? merge(run, set) : undefined);
    }
  }
  return results;
}

/** Traces code that may or may not run. */
export const perhaps = <T>(run: Run, path: () => T): T | undefined => explore(run, [path, () => undefined])[0];

/** Marks a value as one that other versions of Blender may not give. */
export function derived(value: Value): Value {
  const copyable = "value" in value || ["none", "unknown", "tuple"].includes(value.kind);
  return copyable && !value.version ? { ...value, version: { is: "derived" } } : value;
}
