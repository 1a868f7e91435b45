import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { authoredRigsIn } from "./_pairs.js";

const DEFAULT_NAME = /^Bone([._][LR])?(\.\d{3,})*([._][LR])?$/;

export default defineRule({
  id: "bone/default-name",
  input: "scene",
  severity: "warning",
  summary: "Bones should not keep the names that Blender gave them.",
  explanation: `
\`Bone.014\` tells an animator nothing, and is costly to change once actions, other files and game code depend on it. In a
rig that is otherwise named, it is often a bone that was added by accident.

Rename the bone, or delete it.

A rig in which half or more of the bones have default names is taken for a prop or a sketch, and stays quiet unless
\`always\` is on.
`,
  options: { always: option("Also report rigs that have not been named at all.", (z) => z.boolean(), false) },
  presets: { strict: { always: true } },
  check({ blend, options, report }) {
    for (const rig of authoredRigsIn(blend)) {
      const unnamed = rig.bones.filter(({ name }) => DEFAULT_NAME.test(name));
      if (!options.always && unnamed.length >= rig.bones.length / 2) continue;
      const faults = unnamed.map((bone) => ({
        ...atBone(rig, bone),
        message: `Bone ${quote(bone.name)} of ${quote(rig.name)} still has a default name, which is hard to change once animation depends on it.`,
        help: "Name it for what it moves, or delete it if it was added by accident.",
      }));
      reportFaults(report, "bone", faults, 1);
    }
  },
});
