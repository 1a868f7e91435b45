import { lazy } from "../../core/memo.js";
import type { BlendFile } from "../sdna/file.js";

const READ = Symbol("read");

/** One for all owners. V8 keeps a getter in the old generation, so a closure would draw its whole Scene in after it. */
function get(this: { [READ](): unknown }): unknown {
  return this[READ]();
}

/** Adds the one field that may be read on demand. For things that a file has few of: V8 is slow with such objects. */
export function withDeferred<T extends object, K extends string, V>(
  file: BlendFile,
  owner: T,
  field: K,
  read: () => V,
): T & Record<K, V> {
  if (file.onDemand) Object.defineProperty(owner, READ, { value: lazy(read) });
  const access = file.onDemand ? { get } : { value: read(), writable: true };
  return Object.defineProperty(owner, field, { ...access, enumerable: true, configurable: true }) as T & Record<K, V>;
}
