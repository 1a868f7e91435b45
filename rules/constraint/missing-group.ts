import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { constraintsIn, targetsOf } from "../../src/scene/constraints.js";
import { resolve, rigAt } from "../../src/scene/rig.js";
import type { ConstraintTarget } from "../../src/scene/scene.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { isLive, whenMuted } from "../_rig/targets.js";
import { adviceFor, atConstraint, likelyAmong, nameOf } from "../_rig/wording.js";

export default defineRule({
  id: "constraint/missing-group",
  input: "scene",
  severity: "error",
  summary: "A constraint that follows a vertex group must name one that exists.",
  explanation: `
A constraint can follow the middle of a vertex group of a mesh or lattice. Renaming or deleting the group does not update
the constraint, which then follows the object's origin with no sign of trouble.

Choose the group again, or clear the field if the origin is what you want.

Targets whose data is in a library that is not at hand stay quiet. On a muted constraint the finding is a note.
`,
  check({ blend, report }) {
    // Nearly every constraint targets a rig.
    const isOnOther = ({ object, subtarget }: ConstraintTarget): boolean => subtarget !== "" && !rigAt(blend, object);
    const suspects = constraintsIn(blend).filter(({ constraint }) => targetsOf(constraint).some(isOnOther));
    const faults = suspects.flatMap((placed) =>
      (isLive(placed) ? targetsOf(placed.constraint) : []).flatMap(({ object: ref, subtarget }): Fault[] => {
        const found = subtarget ? resolve(blend, "objects", ref) : undefined;
        const target = found?.item.overrides ? resolve(found.home, "objects", found.item.overrides)?.item : found?.item;
        const groups = target && /^(MESH|LATTICE)$/.test(target.type) ? target.vertexGroups : undefined;
        if (!target || !groups || groups.includes(subtarget)) return [];
        return [
          {
            ...atConstraint(placed),
            ...whenMuted(placed),
            cause: `${target.name}/${subtarget}`,
            message: `${nameOf(placed)} targets vertex group ${quote(subtarget)}, but ${quote(target.name)} has no such group, so it follows the object's origin instead.`,
            help: adviceFor(
              likelyAmong(subtarget, groups),
              "Point it at",
              "Choose a group that exists, or clear the field.",
            ),
          },
        ];
      }),
    );
    reportFaults(report, "constraint", faults);
  },
});
