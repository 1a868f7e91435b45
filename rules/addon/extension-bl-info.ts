import type { Import, Use } from "../../src/addon/python/model.js";
import { catches, importsWhere, usesWhere } from "../../src/addon/usage.js";
import { defineRule } from "../../src/core/rule.js";
import { isLegacyBranch, perFile } from "./_extension.js";

const runsLater = ({ phases, scope }: Use | Import): boolean =>
  phases.includes("register") || phases.includes("unregister") || (phases.length === 0 && scope.kind === "function");

export default defineRule({
  id: "addon/extension-bl-info",
  input: "addon",
  severity: "error",
  summary: "An extension does not read `bl_info` once it has been imported.",
  explanation: `Blender deletes an extension's \`bl_info\` between importing it and calling \`register()\`. Code that reads it later, to show the
version in a panel for instance, works as a legacy add-on and raises a \`NameError\` as an extension.

Copy what you need while the module is imported, as in \`VERSION = bl_info["version"]\`, or read \`blender_manifest.toml\` with
\`tomllib\`. A module that imports \`bl_info\` at its top, while the add-on is being imported, keeps its own copy and is fine.`,
  check({ addon, report }) {
    const { entry } = addon.python;
    if (addon.kind !== "extension" || !entry) return;
    if (![...addon.texts.values()].some((text) => text.includes("bl_info"))) return;
    const isLocal = (use: Use): boolean => {
      for (let scope = use.scope; scope.parent; scope = scope.parent) {
        if (scope.outer.has("bl_info") || scope.bindings.has("bl_info")) return true;
      }
      return false;
    };
    const reads = usesWhere(addon, (use) =>
      use.variable === "bl_info"
        ? use.scope.module === entry && !isLocal(use)
        : /^\.bl_info\b/.test(use.name) && use.attributes.some(({ name }) => name === "bl_info"),
    );
    const imports = importsWhere(addon, (item) => item.member === "bl_info" && item.level > 0 && item.target === entry);
    const defined = entry.scopes.some((scope) => scope.kind === "module" && scope.bindings.has("bl_info"));
    // Code that puts it back has seen this coming.
    if (
      entry.scopes.some((scope) => scope.outer.has("bl_info") && scope.bindings.has("bl_info")) ||
      /\[["']bl_info["']\]\s*=[^=]/.test(entry.text)
    )
      return;
    const late = [...reads, ...imports].filter(
      // Where it was never defined, loading fails on an undefined name, which has its own rule.
      (item) =>
        runsLater(item) &&
        (defined || item.phases.length === 0) &&
        !isLegacyBranch(item.guards) &&
        item.guards.probed.length === 0 &&
        !catches(item.guards, "NameError", "ImportError", "AttributeError"),
    );
    const problems = perFile(
      late,
      () => "bl_info",
      () => ({
        message: `${defined ? "Blender deletes an extension's bl_info before register()" : "An extension has no bl_info"}, so reading it here fails.`,
        help: defined
          ? 'Copy the value at import time, as in VERSION = bl_info["version"].'
          : "Read blender_manifest.toml with tomllib.",
      }),
    );
    for (const problem of problems) report(problem);
  },
});
