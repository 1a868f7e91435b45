import type { Problem } from "../../src/core/finding.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { closest } from "../../src/core/suggest.js";
import { count, examples, quote } from "../../src/core/words.js";
import { type BoneMap, declaredMap, mapsIn, projectPath, rigNamed } from "./_maps.js";

function missingAt(map: BoneMap, end: "performer" | "character"): Problem | undefined {
  const rig = map[end];
  if (!rig) return undefined;
  const names = map.links.map((link) => (end === "performer" ? link.from : link.to));
  const items = [...new Set(end === "performer" ? [...names, ...map.feet] : names)].filter(
    (name) => name && !rig.bone(name),
  );
  const [first] = items;
  if (first === undefined) return undefined;
  const meant = closest(
    first,
    rig.bones.map(({ name }) => name),
  );
  const broken = map.links.filter((link) => !rig.bone(end === "performer" ? link.from : link.to));
  const holders = broken.map(({ from, to }) => (map.owner === map.performer ? from : to));
  const where =
    map.source === "config"
      ? "The bone map in the config"
      : `The ${quote(map.source)} on ${examples(holders)} of ${quote(map.owner.name)}`;
  return {
    subject: [map.owner.name, map.source === "config" ? `${end} bones` : map.source],
    message: `${where} names ${count(items.length, "bone")} that the ${end} ${quote(rig.name)} lacks (${examples(items)}), so that motion is not carried over.`,
    help: meant
      ? `Change ${quote(first)} to ${quote(meant)} in the map.`
      : `Map to bones that ${quote(rig.name)} has, or remove the entries.`,
    items,
    marks: [{ object: map.owner.name, bones: holders }],
  };
}

export default defineRule({
  id: "retarget/bone-map",
  input: "scene",
  severity: "error",
  summary: "Both ends of every entry in a bone map exist.",
  explanation: `
A bone map says which bone of a character follows each bone of a performer rig. It holds plain names, so renaming a
bone breaks it silently, and that part of the body gets no motion.

Maps that the Motion Capture Tools add-on stores on bones (\`map\` and \`reverseMap\`) are found in the file. Declare others
in \`maps\`, which the other \`retarget\` rules read too:

\`\`\`yaml
rules:
  retarget/bone-map:
    maps:
      - performer: Capture
        performerFile: mocap/skeleton.blend
        character: HeroRig
        bones: { Hips: pelvis, LeftFoot: foot.L, RightFoot: foot.R }
\`\`\`

Correct the name in the map. Where only one of the two rigs is in a file, only that end is checked; a rig that is not
in the file declared for it is reported.
`,
  options: { maps: option("Bone maps from a performer rig to a character rig.", (z) => z.array(declaredMap(z)), []) },
  reads: ({ maps }) => maps.flatMap(({ performerFile }) => (performerFile ? [projectPath(performerFile)] : [])),
  check({ blend, scene, others, options, report }) {
    for (const { performer, performerFile, character, characterFile } of options.maps) {
      const isHome = characterFile ? projectPath(characterFile) === blend.file : rigNamed(blend, character)?.local;
      if (!isHome) continue;
      const absent = (name: string, where: string): void =>
        report({
          subject: [character, name],
          message: `The bone map from ${quote(performer)} to ${quote(character)} cannot be checked: ${where}.`,
          help: "Correct the rig's name or file in the maps of retarget/bone-map.",
        });
      if (!scene.objects.some(({ name, type }) => name === character && type === "ARMATURE"))
        absent(character, `this file has no armature ${quote(character)}`);
      if (!performerFile) continue;
      const path = projectPath(performerFile);
      const source = path === blend.file ? blend : others.get(path);
      if (!source) absent(performer, `${quote(path)} is missing or unreadable`);
      else if (!rigNamed(source, performer)) absent(performer, `${quote(path)} has no armature ${quote(performer)}`);
    }
    for (const map of mapsIn(blend, others, options.maps)) {
      for (const end of ["performer", "character"] as const) {
        const problem = missingAt(map, end);
        if (problem) report(problem);
      }
    }
  },
});
