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
