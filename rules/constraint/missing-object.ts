import { flatMapped } from "../../src/core/lists.js";
import { defineRule } from "../../src/core/rule.js";
import { constraintsIn } from "../../src/scene/constraints.js";
import type { Constraint } from "../../src/scene/scene.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { isLive, whenMuted } from "../_rig/targets.js";
import { atConstraint, nameOf } from "../_rig/wording.js";

/** These work without a target. */
const OPTIONAL = new Set(["IK", "PIVOT"]);

function lackOf(constraint: Constraint): string | undefined {
  const { type, targets, action } = constraint;
  if (type === "ACTION" && !action) return "action";
  if (OPTIONAL.has(type) || (type === "ACTION" && constraint.settings?.use_eval_time)) return undefined;
  return targets.some(({ object }) => !object) || (type === "ARMATURE" && targets.length === 0) ? "target" : undefined;
}

export default defineRule({
  id: "constraint/missing-object",
  input: "scene",
  severity: "error",
  summary: "A constraint that needs a target must have one.",
  explanation: `
Blender disables a constraint whose Target field is empty. The field empties when its object is deleted, or is left behind
when a rig is appended.

Choose the target again, or remove the constraint.

It is an error when the constraint still names a bone or group, which shows that it once had a target. One that was never
filled in is a warning, and a muted one is a note. IK, Pivot, and Action on Evaluation Time need no target and stay quiet,
as do a metarig's constraints, and a Child Of that waits at zero influence for an animator to fill it in.
`,
  check({ blend, report }) {
    const faults = flatMapped(constraintsIn(blend), (placed): Fault[] => {
      const { constraint, object } = placed;
      const lack = lackOf(constraint);
      if (!lack || !isLive(placed) || !object.inScene) return [];
      const named = constraint.targets.some((target) => !target.object && target.subtarget !== "");
      if (!named && constraint.type === "CHILD_OF" && !placed.active) return [];
      return [
        {
          ...atConstraint(placed),
          ...(!named && { severity: "warning" }),
          ...whenMuted(placed),
          message: `${nameOf(placed)} has no ${lack}, so it does nothing.`,
          help: `Choose its ${lack}, or remove the constraint.`,
        },
      ];
    });
    reportFaults(report, "constraint", faults, 2);
  },
});
