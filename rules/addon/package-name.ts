import type { Term, Use } from "../../src/addon/python/model.js";
import { prefixOf } from "../../src/addon/python/values.js";
import { argumentOf, catches, usesWhere } from "../../src/addon/usage.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { isLegacyBranch, packageNames, perFile } from "./_extension.js";

const BY_MODULE_NAME = /(?:\.addons|^sys\.modules)$/;
const TAKES_MODULE_NAME =
  /(?:\.addons\.get|^sys\.modules\.get|^importlib\.import_module|^__import__|^bpy\.utils\.extension_path_user|^bpy\.ops\.preferences\.addon_show)$/;

const MAY_LOOK_UP = new RegExp(`\\.addons\\[|^sys\\.modules\\[|${TAKES_MODULE_NAME.source}`);

function lookups(use: Use): { term: Term; raises: boolean }[] {
  const argument = TAKES_MODULE_NAME.test(use.name) ? argumentOf(use, 0, "module") : undefined;
  const keys = use.access === "read" ? use.keys.filter(({ of }) => BY_MODULE_NAME.test(of)) : [];
  return [
    ...keys.map(({ key }) => ({ term: key, raises: true })),
    ...(argument ? [{ term: argument, raises: !/get$|show$/.test(use.name) }] : []),
  ];
}

export default defineRule({
  id: "addon/package-name",
  input: "addon",
  severity: "error",
  summary: "An extension finds itself by `__package__`, not by a name written out.",
  explanation: `An extension's module is named \`bl_ext.<repository>.<id>\`, and the repository differs from user to user. So
\`preferences.addons["rig_tools"]\` raises a \`KeyError\`. So does \`__package__.split(".")[0]\`, which gives \`bl_ext\`, and a full name such as
\`bl_ext.user_default.rig_tools\` works from one repository only.

Use \`__package__\` in the root module, and elsewhere \`from .. import __package__ as base_package\`. A lookup that returns \`None\` rather than
raising is a warning. Lookups of other add-ons are left alone.`,
  check({ addon, report }) {
    if (addon.kind !== "extension") return;
    const names = packageNames(addon);
    const suspects = new Set(addon.python.matching(MAY_LOOK_UP));
    if (suspects.size === 0) return;
    const found = usesWhere(addon, (use) => suspects.has(use) && lookups(use).length > 0).flatMap((use) => {
      if (isLegacyBranch(use.guards) || catches(use.guards, "KeyError", "ImportError", "ModuleNotFoundError"))
        return [];
      return lookups(use).flatMap(({ term, raises }) => {
        const name = prefixOf(term.value) ?? "";
        const whole = term.value.kind === "str";
        const [first = "", , id = ""] = name.split(".");
        const pinned =
          first === "bl_ext" &&
          names.has(id) &&
          [...addon.texts.values()].some((text) => text.includes(`"${name}"`) || text.includes(`'${name}'`));
        const wrong = (names.has(first) && (whole || name.includes("."))) || (whole && name === "bl_ext") || pinned;
        return wrong
          ? [
              {
                at: term.at,
                name,
                sure: raises && !pinned && use.guards.conditions.every(({ text }) => !/addons|modules/.test(text)),
              },
            ]
          : [];
      });
    });
    const problems = perFile(
      found,
      ({ name }) => name,
      ({ name }, group) => ({
        message: `This looks the extension up as ${quote(name)}, but its name is bl_ext.<repository>.${addon.name}, so it is not found.`,
        help: "Use the root module's __package__, whole.",
        ...(!group.some(({ sure }) => sure) && { severity: "warning" }),
      }),
    );
    for (const problem of problems) report(problem);
  },
});
