import { lazy } from "../../core/memo.js";
import type { BlendFile } from "../sdna/file.js";

/** Adds a field that may be read on demand. For things that a file has few of: V8 is slow with such objects. */
export function withDeferred<T extends object, K extends string, V>(
  file: BlendFile,
  owner: T,
  field: K,
  read: () => V,
): T & Record<K, V> {
  const access = file.onDemand ? { get: lazy(read) } : { value: read(), writable: true };
  return Object.defineProperty(owner, field, { ...access, enumerable: true, configurable: true }) as T & Record<K, V>;
}
