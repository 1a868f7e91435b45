import { stringsAt } from "../../src/addon/manifest/manifest.js";
import { where } from "../../src/addon/python/places.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { examples } from "../../src/core/words.js";
import { packageNames, topModules } from "./_extension.js";
import { topOf, unprovidedImports } from "./_imports.js";

export default defineRule({
  id: "addon/unbundled-import",
  input: "addon",
  severity: "off",
  presets: { strict: "warning", "extensions-platform": "error" },
  summary: "An extension imports only what Blender has or what it bundles.",
  explanation: `An extension must work on a fresh Blender. A package that is installed on the author's machine, or that belongs to another
extension, is not there for its users. Bundle it as a wheel and list it under \`wheels\`.

A wheel may provide a module under another name, as Pillow does \`PIL\`, so with any wheel listed the rule stays quiet. So it does for
an import in a \`try\`. Name modules that your Blender build provides in \`modules\`.`,
  options: { modules: option("More top-level modules that are always there.", (z) => z.array(z.string()), []) },
  check({ addon, options, report }) {
    if (addon.kind !== "extension" || stringsAt(addon.manifest?.root, "wheels").length > 0) return;
    const present = new Set([...packageNames(addon), ...topModules(addon), ...options.modules]);
    const imports = unprovidedImports(addon).filter(
      (item) => !present.has(topOf(item)) && item.scope.module.loaded === "always",
    );
    const names = [...new Set(imports.map(topOf))];
    if (!imports[0]) return;
    report({
      ...where(imports[0].at),
      subject: ["imports"],
      items: names,
      message: `Blender does not include ${examples(names)} and the manifest lists no wheels, so the import fails for the extension's users.`,
      help: 'Bundle each package as a wheel, and list it under "wheels".',
    });
  },
});
