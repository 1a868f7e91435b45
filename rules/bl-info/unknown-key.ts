import { BL_INFO_KEYS } from "../../src/addon/bl-info.js";
import { respelled } from "../../src/addon/manifest/fields.js";
import { where } from "../../src/addon/python/places.js";
import { replacing, textRepair } from "../../src/addon/repairs.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { quote } from "../../src/core/words.js";
import { isLookedUp, requoted } from "./_info.js";

export default defineRule({
  id: "bl-info/unknown-key",
  input: "addon",
  severity: "warning",
  fixable: true,
  summary: "Every key of `bl_info` is one that Blender reads, and is there once.",
  explanation: `Blender ignores a key that it does not know, so a misspelt \`catagory\` or \`Description\` silently loses its value. So does
the first of two entries with the same key. The keys are ${BL_INFO_KEYS.map((key) => `\`${key}\``).join(", ")}.

A key that the add-on's own code looks up is left alone; list others that your tools read in \`keys\`. \`rigcheck fix\` renames a key
that differs only in case or separators.`,
  options: { keys: option("More keys to accept.", (z) => z.array(z.string()), []) },
  check({ addon, options, report }) {
    if (!addon.blInfo) return;
    const { entries, fields } = addon.blInfo;
    const known = new Set([...BL_INFO_KEYS, ...options.keys, "wiki_url", "api", ...(addon.featureSet ? ["link"] : [])]);
    const free = BL_INFO_KEYS.filter((name) => !fields.has(name));
    for (const { name, key } of entries) {
      const problem = { ...where(key.at), subject: ["bl_info", name] };
      if (fields.get(name)?.key !== key) {
        report({
          ...problem,
          message: `bl_info has ${quote(name)} again further on, so this value is lost.`,
          help: "Remove one of the two.",
        });
      } else if (!known.has(name) && !isLookedUp(addon, name)) {
        const meant = respelled(name, free);
        const near =
          meant ??
          closest(name, free) ??
          (/^(url|link|website|homepage)$/.test(name) ? free.find((one) => one === "doc_url") : undefined);
        report({
          ...problem,
          message: `Blender does not know the bl_info key ${quote(name)}, and ignores it.`,
          help: near ? `Did you mean ${quote(near)}?` : "Remove it, or make it a comment.",
          ...(meant && textRepair(`Rename ${name} to ${meant}`, replacing(key.at, requoted(key, meant)))),
        });
      }
    }
  },
});
