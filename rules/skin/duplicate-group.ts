import { groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { reportFaults } from "../_rig/gather.js";

export default defineRule({
  id: "skin/duplicate-group",
  input: "scene",
  severity: "warning",
  summary: "Two vertex groups of a mesh must not share a name.",
  explanation: `
Blender keeps group names unique when you type them, but renaming a bone or importing a file can still leave two alike.
Both then follow the bone, while tools, modifiers and exporters that look a group up by name see only the first.

Rename one, add its weights to the other with a Vertex Weight Mix modifier, and delete it.

Names that differ in letter case are different names, and stay quiet here.
`,
  check({ scene, report }) {
    const repeating = scene.objects.filter(
      ({ vertexGroups, overrides }) =>
        !overrides && vertexGroups?.length && new Set(vertexGroups).size < vertexGroups.length,
    );
    const faults = repeating.flatMap(({ name: object, vertexGroups = [] }) =>
      [...groupBy(vertexGroups, (name) => name)]
        .filter(([, alike]) => alike.length > 1)
        .map(([name, alike]) => ({
          object,
          path: [name],
          message: `${quote(object)} has ${alike.length} vertex groups named ${quote(name)}, and whatever looks one up by name finds only the first.`,
          help: "Merge their weights into one group and delete the rest.",
        })),
    );
    reportFaults(report, "name", faults, 1);
  },
});
