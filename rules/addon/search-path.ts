import { usesWhere } from "../../src/addon/usage.js";
import { defineRule } from "../../src/core/rule.js";
import { perFile } from "./_extension.js";
import { changesSearchPath, SEARCH_PATH } from "./_imports.js";

export default defineRule({
  id: "addon/search-path",
  input: "addon",
  severity: "off",
  presets: { strict: "warning", "extensions-platform": "error" },
  summary: "An extension does not add to `sys.path` or `sys.modules`.",
  explanation: `All add-ons share one Python. A folder added to \`sys.path\`, or a name added to \`sys.modules\`, can replace a module that another add-on
needs. Blender shows a policy warning for an extension that does so, and the extensions platform rejects it. Use relative imports for your own
modules, and wheels for other packages.`,
  check({ addon, report }) {
    if (addon.kind !== "extension") return;
    const problems = perFile(
      addon.python.matching(SEARCH_PATH).some(changesSearchPath) ? usesWhere(addon, changesSearchPath) : [],
      ({ name }) => (name.startsWith("sys.modules") ? "sys.modules" : "sys.path"),
      () => ({
        message: "This changes where Python finds modules, for every other add-on too.",
        help: "Use relative imports, and bundle other packages as wheels.",
      }),
    );
    for (const problem of problems) report(problem);
  },
});
