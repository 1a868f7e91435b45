import type { Addon } from "../../src/addon/addon.js";
import type { Term } from "../../src/addon/python/model.js";
import { cached } from "../../src/core/memo.js";

const lookupsIn = (text: string): (string | undefined)[] =>
  Array.from(text.matchAll(/(?:[\w)\]]\[|\.get\()["']([^"'\n]{1,99})["']/g), ([, name]) => name);
const lookedUp = cached((addon: Addon) => new Set([...addon.texts.values()].flatMap(lookupsIn)));

/** Whether the add-on's own code looks a key up, so that it is there on purpose and cannot be renamed. */
export const isLookedUp = (addon: Addon, key: string): boolean => lookedUp(addon).has(key);

/** Another key, in the same quotes. */
export const requoted = ({ text }: Term, key: string): string => (text.endsWith("'") ? `'${key}'` : `"${key}"`);
