import { cached } from "../core/memo.js";
import type { Addon } from "./addon.js";
import { shippedBy } from "./manifest/shipped.js";
import { isVendored } from "./paths.js";
import type { Guards, Import, PyModule, Use } from "./python/model.js";

const ownModulesOf = cached((addon: Addon): ReadonlySet<PyModule> => {
  const isShipped = addon.kind === "extension" ? shippedBy(addon) : () => true;
  const imported = new Set(addon.python.imports.map(({ target }) => target));
  const isOwn = (one: PyModule): boolean => {
    const path = one.file.slice(addon.prefix.length);
    const isScript = () => !imported.has(one) && /^if __name__ ?== ?["']__main__/m.test(one.text);
    return !isVendored(path) && (one.loaded === "always" || (isShipped(path) && !isScript()));
  };
  return new Set([...addon.python.modules.values()].filter(isOwn));
});

/** The add-on's authors wrote it, and it is not a script or test that a computed import merely might load. */
export const isOwnCode = (addon: Addon, module: PyModule): boolean => ownModulesOf(addon).has(module);

const isOwnLiveCode =
  (addon: Addon) =>
  (item: Use | Import): boolean =>
    isOwnCode(addon, item.scope.module) && !item.guards.dead;

/** The uses in the add-on's own live code that pass a test. The test comes first, as guards cost more to work out. */
export const usesWhere = (addon: Addon, test: (use: Use) => boolean): Use[] =>
  addon.python.uses.filter(test).filter(isOwnLiveCode(addon));

export const importsWhere = (addon: Addon, test: (item: Import) => boolean): Import[] =>
  addon.python.imports.filter(test).filter(isOwnLiveCode(addon));

/** The uses in the add-on's own live code whose full name fits. */
export const usesNamed = (addon: Addon, name: Pick<RegExp, "test">): Use[] =>
  addon.python.matching(name).filter(isOwnLiveCode(addon));

/** The calls of something from outside the add-on whose full name fits. */
export const callsOf = (addon: Addon, name: RegExp): Use[] =>
  usesNamed(addon, name).filter(({ call, root }) => call !== undefined && (root === "import" || root === "builtin"));

/** A call's argument, by position or keyword. */
export const argumentOf = ({ call }: Use, position: number, keyword: string) =>
  call?.args[position] ?? call?.keywords.get(keyword);

/** Whether a `try` around the code swallows one of these exceptions. */
export const catches = ({ caught }: Guards, ...exceptions: string[]): boolean =>
  caught.some((name) => name === "Exception" || name === "BaseException" || exceptions.includes(name));
