import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { constraintsIn, isSelf, type Placed } from "../../src/scene/constraints.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { isLive, whenMuted } from "../_rig/targets.js";
import { atConstraint, nameOf } from "../_rig/wording.js";

function faultOf({ constraint, object, boneName }: Placed): string | undefined {
  if (constraint.ik) return undefined;
  // Nearly all name some other bone.
  const own = constraint.targets.filter(
    (target) =>
      (boneName === undefined || target.subtarget === boneName || target.subtarget === "") &&
      isSelf(object, target.object),
  );
  if (own.length === 0) return undefined;
  if (boneName === undefined) return "targets its own object";
  if (own.some(({ subtarget }) => subtarget === boneName)) return "targets its own bone";
  const unnamed = constraint.type !== "ACTION" && own.some(({ subtarget }) => subtarget === "");
  return unnamed ? "targets its own armature but names no bone" : undefined;
}

export default defineRule({
  id: "constraint/self-target",
  input: "scene",
  severity: "error",
  summary: "A constraint must not target its own owner.",
  explanation: `
Blender disables a constraint that targets the bone or object that it sits on, or that targets its own armature without
naming a bone. Copying constraints between bones is the usual cause.

Choose another target, or remove the constraint.

A custom space may be the owner itself. IK has its own rules, and a metarig's constraints stay quiet. On a muted
constraint the finding is a note.
`,
  check({ blend, report }) {
    const faults = flatMapped(constraintsIn(blend), (placed): Fault[] => {
      const fault = isLive(placed) ? faultOf(placed) : undefined;
      if (!fault) return [];
      const message = `${nameOf(placed)} ${fault}, so Blender disables it.`;
      return [
        {
          ...atConstraint(placed),
          ...whenMuted(placed),
          message,
          help: "Choose another target, or remove the constraint.",
        },
      ];
    });
    reportFaults(report, "constraint", faults);
  },
});
