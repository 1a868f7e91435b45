import { HISTORY } from "../../src/addon/api/history.js";
import { Reach } from "../../src/addon/api/reach.js";
import { ownNames } from "../../src/addon/api/references.js";
import { apiSet } from "../../src/addon/api/tables.js";
import type { Import, Use } from "../../src/addon/python/model.js";
import { importsWhere, usesNamed } from "../../src/addon/usage.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { quote } from "../../src/core/words.js";
import { perFile } from "./_extension.js";

const IN_MODULE =
  /^(bpy\.(?:types|app\.handlers|app\.timers|app|path|props|utils)|bpy_extras\.io_utils)\.([A-Za-z]\w*)/;
/** Not in the tables: operators' classes, other add-ons' types, and what only some builds or imports provide. */
const UNLISTED = /_OT_|rigify|gltf|cycles|bpy_|\.(?:previews|toolsystem|count|index)$/i;

export default defineRule({
  id: "addon/unknown-api",
  input: "addon",
  severity: "error",
  summary: "A name in `bpy.types`, `bpy.props`, `bpy.utils` or `bpy.app` is one that some Blender has.",
  explanation: `\`bpy.types.VIEW3D_MT_objects\` or \`bpy.app.handlers.load_pos\` raises an \`AttributeError\`, and in \`register()\` that keeps the add-on from
being enabled. Correct the name. To extend another add-on's menu, first check for it with \`hasattr\`.

It is an error in code that runs when the add-on is loaded. Elsewhere it is a warning, and for a type only when the name is close to one of
Blender's, since other add-ons add their own. Guards count as they do for \`addon/removed-api\`, which reports names that Blender once had.`,
  check({ addon, report }) {
    const own = ownNames(addon);
    const reach = new Reach(addon);
    const isUnknown = (full: string): boolean => {
      if (!full.startsWith("bpy")) return false;
      const [name = "", module = "", member = ""] = IN_MODULE.exec(full) ?? [];
      const known = module === "bpy.types" ? apiSet("type").has(member) : apiSet("moduleMember").has(name);
      return name !== "" && !known && !own.has(name) && !HISTORY.has(name) && !UNLISTED.test(name);
    };
    const mentions: [string, Use | Import][] = [
      ...usesNamed(addon, { test: isUnknown }).map((use): [string, Use] => [use.name, use]),
      ...importsWhere(addon, ({ level, module }) => level === 0 && module.startsWith("bpy")).map(
        (item): [string, Import] => [`${item.module}.${item.member ?? ""}`, item],
      ),
    ];
    const assigned = new Set(
      mentions.flatMap(([name, item]) => ("access" in item && item.access === "write" ? [name] : [])),
    );
    const unknown = mentions.flatMap(([full, item]) => {
      if (!isUnknown(full)) return [];
      const [name = "", module = "", member = ""] = IN_MODULE.exec(full) ?? [];
      if (assigned.has(name)) return [];
      const isType = module === "bpy.types";
      const at = "attributes" in item ? item.attributes.find((one) => one.name === member)?.at : item.at;
      if (!at || !reach.of(item.scope, item.guards, "access" in item ? "AttributeError" : "ImportError")) return [];
      const near = closest(isType ? member : name, apiSet(isType ? "type" : "moduleMember").keys());
      const onLoad = item.phases.length > 0;
      // The add-on may make the class under a computed name.
      const made = isType && (addon.python.lifecycle.incomplete.has("register") || !onLoad) && !near;
      return made ? [] : [{ name, at, near, onLoad }];
    });
    const problems = perFile(
      unknown,
      ({ name }) => name,
      ({ name, near }, group) => ({
        message: `No Blender from 3.4 on has ${name}, so this raises an exception.`,
        help: near
          ? `Did you mean ${quote(near)}?`
          : "Correct the name, or check for it with hasattr() if another add-on provides it.",
        ...(!group.some(({ onLoad }) => onLoad) && { severity: "warning" }),
      }),
    );
    for (const problem of problems) report(problem);
  },
});
