import { flatMapped } from "../../src/core/lists.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { ownRigsIn } from "../../src/scene/rig.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { idleGroupsOf, weightedIn } from "../skin/_groups.js";

export default defineRule({
  id: "bone/deform-prefix",
  input: "scene",
  severity: "warning",
  summary: "A bone named `DEF-` should have Deform on.",
  explanation: `
The prefix tells riggers and exporters that the bone deforms the mesh. With Deform off, automatic weights skip it, its
weights do nothing, and an export of deforming bones leaves it out.

Turn on Deform, or rename the bone.

With \`exclusive\`, a rig that uses the prefix must use it on every deforming bone. A bone whose weights \`skin/deform-off\`
reports stays quiet here, as do metarigs.
`,
  options: {
    prefix: option("The prefix of deforming bones.", (z) => z.string().min(1), "DEF-"),
    exclusive: option("Also report bones that deform without the prefix.", (z) => z.boolean(), false),
  },
  presets: { strict: { exclusive: true } },
  check({ blend, options: { prefix, exclusive }, report, isOn }) {
    const reported = new Set(
      (isOn("skin/deform-off") ? weightedIn(blend) : []).flatMap(idleGroupsOf).map(({ bone }) => bone),
    );
    for (const rig of ownRigsIn(blend)) {
      if (isMetarig(rig) || !rig.bones.some(({ name }) => name.startsWith(prefix))) continue;
      const faults = flatMapped(rig.bones, (bone): Fault[] => {
        const named = bone.name.startsWith(prefix);
        if (named === bone.rest.deform || reported.has(bone) || !(named || exclusive)) return [];
        const [fault, help] = named
          ? [
              "is named as a deforming bone but has Deform off, so it moves no vertices",
              "Turn on Deform, or rename it.",
            ]
          : [`has Deform on but lacks the prefix ${quote(prefix)}`, "Turn off Deform, or rename it."];
        return [{ ...atBone(rig, bone), message: `Bone ${quote(bone.name)} ${fault}.`, help }];
      });
      reportFaults(report, "bone", faults, 1);
    }
  },
});
