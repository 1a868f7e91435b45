import { PERMISSIONS } from "../../src/addon/manifest/fields.js";
import { MANIFEST_KEYS, REQUIRED_KEYS, type TomlValue, valueAt } from "../../src/addon/manifest/manifest.js";
import { where } from "../../src/addon/python/places.js";
import { replacing, textRepair } from "../../src/addon/repairs.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { intendedKey } from "./_keys.js";

const BUILD_KEYS = ["paths", "paths_exclude_pattern", "generated"];

export default defineRule({
  id: "manifest/unknown-key",
  input: "addon",
  severity: "warning",
  fixable: true,
  summary: "Every key in the manifest is one that Blender reads.",
  explanation: `Blender ignores a key that it does not know, without a word. A misspelt \`platform\`, \`wheel\` or
\`blender_max_version\` therefore passes validation and does nothing. So does a permission or a \`paths\` list whose
\`[table]\` header is missing.

Rename or remove the key. \`rigcheck fix\` renames one that differs only in case, separators or a plural. List keys that your
own tools read in \`keys\`. A \`[tool]\` table is always left alone, and so is \`support\`, which the extensions platform reads.`,
  options: { keys: option("More keys to accept.", (z) => z.array(z.string()), []) },
  check({ addon: { manifest }, options, report }) {
    const root = manifest?.root;
    const accepted = new Set([...MANIFEST_KEYS, "tool", "support", ...options.keys]);
    const inspect = (table: TomlValue | undefined, known: readonly string[], path: string[]): void => {
      if (table?.type !== "table") return;
      for (const { key, keyAt } of table.entries.values()) {
        if (known.includes(key) || accepted.has(key)) continue;
        const intended = intendedKey(key, known);
        const free = intended && !table.entries.has(intended.key) ? intended : undefined;
        // The schema points at this line when it reports the key as missing.
        if (REQUIRED_KEYS.some((required) => required === free?.key)) continue;
        const home = PERMISSIONS.includes(key) ? "permissions" : BUILD_KEYS.includes(key) ? "build" : undefined;
        report({
          ...where(keyAt),
          subject: [...path, key],
          message: `Blender does not know the key ${quote([...path, key].join("."))}, and ignores it.`,
          help: home
            ? `Put it under [${home}].`
            : free
              ? `Did you mean ${quote(free.key)}?`
              : "Remove it, or make it a comment.",
          ...(free?.sure && textRepair(`Rename ${key} to ${free.key}`, replacing(keyAt, free.key))),
        });
      }
    };
    inspect(root, MANIFEST_KEYS, []);
    inspect(valueAt(root, "build"), BUILD_KEYS, ["build"]);
  },
});
