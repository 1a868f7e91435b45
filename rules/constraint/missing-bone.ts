import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { constraintsIn, isTemplate, targetsOf } from "../../src/scene/constraints.js";
import { successorOf } from "../../src/scene/lost-bones.js";
import { rigAt } from "../../src/scene/rig.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { missingBoneFault } from "../_rig/targets.js";
import { adviceFor, atConstraint, lacks } from "../_rig/wording.js";

export default defineRule({
  id: "constraint/missing-bone",
  input: "scene",
  severity: "error",
  summary: "A constraint or hook must name a bone that exists.",
  explanation: `
A constraint keeps the name of its target bone after the bone is gone. On the same armature Blender disables it. On
another object it silently follows the armature's origin, so a sword lies at the character's feet.

Choose the bone again, or remove the constraint.

Targets in linked rigs are checked against the library as it is now, and so are constraints that a file adds to the bones
of an override. Custom spaces and Hook modifiers count as targets. IK has its own rule, \`ik/missing-target\`. A metarig's
constraints stay quiet, and on a muted constraint the finding is a note.
`,
  check({ blend, report }) {
    const constraints = flatMapped(constraintsIn(blend), (placed): Fault[] => {
      const { rig, bone, boneName, constraint } = placed;
      if (isTemplate(placed)) return [];
      if (rig && boneName !== undefined && !bone) {
        if (rig.local) return [];
        const message = `Constraint ${quote(constraint.name)} sits on ${quote(boneName)}, but ${lacks(blend, rig)}, so Blender drops the constraint.`;
        const help = adviceFor(successorOf(rig, boneName)?.name, "Make it again on", "Restore the bone in the rig.");
        return [{ ...atConstraint(placed), cause: `${rig.name}/${boneName}`, message, help }];
      }
      const targets = constraint.ik ? [] : targetsOf(constraint);
      return flatMapped(targets, (target) => missingBoneFault(blend, placed, target, "targets"));
    });
    const hooks = flatMapped(blend.scene.objects, (object) =>
      (object.overrides ? [] : object.modifiers).flatMap(({ name, object: ref, subtarget }): Fault[] => {
        const rig = subtarget ? rigAt(blend, ref) : undefined;
        if (!rig || !subtarget || rig.bone(subtarget)) return [];
        const message = `Modifier ${quote(name)} on ${quote(object.name)} follows ${quote(subtarget)}, but ${lacks(blend, rig)}, so it follows the armature's origin instead.`;
        const help = adviceFor(successorOf(rig, subtarget)?.name, "Point it at", "Choose a bone that exists.");
        return [{ object: object.name, path: [name], message, help }];
      }),
    );
    reportFaults(report, "constraint", constraints);
    reportFaults(report, "modifier", hooks);
  },
});
