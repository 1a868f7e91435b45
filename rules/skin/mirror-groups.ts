import { lazy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { examples, quote } from "../../src/core/words.js";
import { weightedIn } from "./_groups.js";
import { comesAfterArmature, mirroredGroups } from "./_mirror.js";

export default defineRule({
  id: "skin/mirror-groups",
  input: "scene",
  severity: "error",
  summary: "A mirrored mesh needs the vertex groups of the opposite side.",
  explanation: `
The Mirror modifier gives the copied half to \`hand.R\` only if the mesh has a group of that name and the modifier's Vertex
Groups option is on. Otherwise both halves follow \`hand.L\`.

Add an empty group for each opposite bone, and turn on Data > Vertex Groups in the modifier.

Empty opposite groups are right, and stay quiet. So do groups whose bone has no opposite, and mirrors along an axis that
does not change sides.
`,
  check({ blend, report }) {
    for (const skin of weightedIn(blend)) {
      const object = skin.object.name;
      // A misspelt opposite group is reported as such.
      const present = lazy(
        () => new Set(skin.groups.flatMap(({ name, meant, weighted }) => [name, weighted ? meant?.name : name])),
      );
      const mirrored = mirroredGroups(skin).filter(({ mirror }) => !comesAfterArmature(skin, mirror));
      const unflipped = mirrored.filter(({ mirror }) => !mirror.mirror?.vertexGroups);
      const faulty = unflipped.length > 0 ? unflipped : mirrored.filter(({ twin }) => !present().has(twin.name));
      const [first] = faulty;
      if (!first) continue;
      const items = [...new Set(faulty.map(({ twin }) => twin.name))];
      const one = items.length === 1;
      const cause =
        unflipped.length > 0
          ? `Modifier ${quote(first.mirror.name)} on ${quote(object)} does not mirror vertex groups`
          : `${quote(object)} is mirrored but lacks the opposite ${one ? "group" : "groups"} ${examples(items)}`;
      report({
        subject: one ? [object, ...items] : [object],
        message: `${cause}, so both halves follow ${examples(faulty.map(({ name }) => name))}.`,
        help:
          unflipped.length > 0
            ? "Turn on Data > Vertex Groups in the modifier."
            : `Add ${one ? "an empty vertex group" : "empty vertex groups"} named ${examples(items)}.`,
        items,
        marks: [{ object: skin.rigs[0].name, bones: items }],
      });
    }
  },
});
