// A list that has grown keeps room for 16 more, and a syntax tree or a rig has thousands of short ones.

/** It must stay empty. */
export const NONE: never[] = [];

/** A copy with no room to spare. None may change afterwards. */
export const fitted = <T>(list: T[]): T[] => (list.length > 0 ? list.slice() : NONE);

/** The list with one more item: a new list while it is short, and from then on the same one. */
export function appended<T>(list: T[], item: T): T[] {
  if (list.length === 0) return [item];
  if (list.length === 1) return [list[0] as T, item];
  list.push(item);
  return list;
}

/** As `fitted`, for a list that `appended` made. A short one has no room to spare. */
export const finished = <T>(list: T[]): T[] => (list.length > 2 ? fitted(list) : list);

/** As `flatMap`, for lists of bones and the like: V8's own leaves compiled code for each item. */
export function flatMapped<T, U>(items: readonly T[], map: (item: T, index: number) => U | readonly U[]): U[] {
  const all: U[] = [];
  for (let index = 0; index < items.length; index++) {
    const made = map(items[index] as T, index);
    if (!Array.isArray(made)) all.push(made as U);
    else for (let at = 0; at < made.length; at++) all.push(made[at]);
  }
  return all;
}
