/** Computes a value on first use. */
export function lazy<T>(compute: () => T): () => T {
  let held: { value: T } | undefined;
  return () => {
    held ??= { value: compute() };
    return held.value;
  };
}

interface Store<K, T> {
  get(key: K): T | undefined;
  has(key: K): boolean;
  set(key: K, value: T): unknown;
}

/** Computes a value once for each key. */
export function memoise<K, T>(compute: (key: K) => T, held: Store<K, T> = new Map<K, T>()): (key: K) => T {
  return (key) => {
    const known = held.get(key);
    if (known !== undefined || held.has(key)) return known as T;
    const value = compute(key);
    held.set(key, value);
    return value;
  };
}

/** Groups in the order that their first members come. */
export function groupBy<T, K>(items: Iterable<T>, keyOf: (item: T) => K): Map<K, [T, ...T[]]> {
  const groups = new Map<K, [T, ...T[]]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

const MOST_REMEMBERED = 20_000;
const LONGEST_REMEMBERED = 256;

/** For a pure function of a name, which many rules ask about. It forgets, so that a long run does not grow. */
export function remembering<T>(compute: (text: string) => T): (text: string) => T {
  const held = new Map<string, T>();
  return (text) => {
    const known = held.get(text);
    if (known !== undefined || held.has(text)) return known as T;
    if (held.size >= MOST_REMEMBERED) held.clear();
    const value = compute(text);
    if (text.length <= LONGEST_REMEMBERED) held.set(text, value);
    return value;
  };
}

/** While `forgetting` runs: how to empty each store that has been used. */
let forgets: (() => void)[] | undefined;

/** Computes something about a model once, however many rules ask, and lets it go with the model. */
export function cached<K extends object, T>(compute: (key: K) => T): (key: K) => T {
  const lasting = memoise(compute, new WeakMap<K, T>());
  let passing: ((key: K) => T) | undefined;
  // Mostly the same file or rig is asked about many times in a row.
  let lastKey: K | undefined;
  let last: T | undefined;
  const forget = (): void => {
    passing = lastKey = last = undefined;
  };
  return (key) => {
    if (!forgets) return lasting(key);
    if (key === lastKey && passing) return last as T;
    if (!passing) {
      passing = memoise(compute);
      forgets.push(forget);
    }
    last = passing(key);
    lastKey = key;
    return last;
  };
}

/**
 * Runs `work` with `cached` stores of its own, and drops them afterwards. What a WeakMap holds outlives its key until a
 * full collection, so without this every file's Scene would be moved to the old generation.
 */
export function forgetting<T>(work: () => T): T {
  if (forgets) return work();
  forgets = [];
  try {
    return work();
  } finally {
    for (const forget of forgets) forget();
    forgets = undefined;
  }
}
