import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { column, length } from "../../src/scene/math.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { ownRigsIn, type Rig, sizeOf } from "../../src/scene/rig.js";
import { point, rounded } from "../_rig/wording.js";
import { centreOf, pairsOf } from "../bone/_pairs.js";
import { animatedIn } from "./_members.js";

/** Where along X the rig's left and right bones mirror each other, if they agree. */
function mirrorPlaneOf(rig: Rig): number | undefined {
  const pairs = pairsOf(rig);
  if (pairs.length === 0) return undefined;
  const tolerance = sizeOf(rig) / 1000;
  const planes: number[] = [];
  for (const pair of pairs) {
    const a = centreOf(pair[0]);
    const b = centreOf(pair[1]);
    if (Math.hypot(a[1] - b[1], a[2] - b[2]) < tolerance) planes.push((a[0] + b[0]) / 2);
  }
  planes.sort((a, b) => a - b);
  const middle = planes[planes.length >> 1];
  const agreeing = planes.filter((plane) => Math.abs(plane - (middle ?? 0)) < tolerance);
  return agreeing.length > pairs.length / 2 ? middle : undefined;
}

export default defineRule({
  id: "object/off-centre",
  input: "scene",
  severity: "warning",
  summary: "A rig's origin should be on its centre line.",
  explanation: `
X-Axis Mirror and Symmetrize reflect bones about the armature's origin. When the body stands beside that origin, they
throw the other side to the wrong place, and the character turns about a point outside itself.

Move the bones and the meshes in Edit Mode until the centre line is at X = 0, or set the origin there.

With \`worldOrigin\`, which \`strict\` and the engine presets turn on, the rig must also stand at the world's origin, where an
engine expects it. That is not asked of metarigs, of rigs that have a parent or are moved by keys, or of files with several
rigs.
`,
  options: {
    worldOrigin: option("Also require a file's only rig to stand at the world's origin.", (z) => z.boolean(), false),
  },
  presets: Object.fromEntries(
    ["strict", "gltf", "godot", "unity", "unreal", "vrm", "iqm"].map((name) => [name, { worldOrigin: true }]),
  ),
  check({ blend, options, report }) {
    const rigs = ownRigsIn(blend);
    const characters = rigs.filter((rig) => !isMetarig(rig));
    for (const rig of rigs) {
      const plane = mirrorPlaneOf(rig) ?? 0;
      if (Math.abs(plane) > sizeOf(rig) / 100) {
        report({
          subject: [rig.name],
          message: `The centre line of ${quote(rig.name)} is ${rounded(Math.abs(plane))} to one side of its origin, so X-Axis Mirror and Symmetrize misplace its bones.`,
          help: "Set the rig's origin on its centre line, with Object > Set Origin.",
        });
        continue;
      }
      const place = column(rig.object.matrixWorld, 3);
      if (!options.worldOrigin || characters.length !== 1 || characters[0] !== rig || rig.object.parent) continue;
      if (length(place) <= 1e-3 || animatedIn(blend, "location").has(rig.object)) continue;
      report({
        subject: [rig.name],
        message: `Rig ${quote(rig.name)} stands at ${point(place)}, so it is offset wherever it is linked or imported.`,
        help: "Clear its location, or use Object > Apply > Location on the rig and its meshes.",
      });
    }
  },
});
