import type { Repair } from "../../src/core/finding.js";
import { cached, groupBy } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";

import { successorOf } from "../../src/scene/lost-bones.js";
import type { Rig } from "../../src/scene/rig.js";
import type { ActionSlot } from "../../src/scene/scene.js";
import { reportFaults } from "../_rig/gather.js";
import { actionsKey, isMisassigned, keyedIn, type Orphans, orphanFaults, orphansIn } from "./_curves.js";

/** How many of a slot's names lead to each bone, since two sets of curves cannot both go there. */
const claimsOn = cached((rig: Rig) =>
  cached((slot: ActionSlot) => {
    const claims = new Map<string | undefined, number>();
    for (const name of keyedIn(slot)) {
      const bone = rig.bone(name)?.name ?? successorOf(rig, name)?.name;
      claims.set(bone, (claims.get(bone) ?? 0) + 1);
    }
    return claims;
  }),
);

export default defineRule({
  id: "action/missing-bone",
  input: "scene",
  severity: "error",
  summary: "An action must key only bones that its rig has.",
  explanation: `
Curves find their bone by name. Those for a bone that was deleted or renamed do nothing, and the limb stands still.
Blender follows a rename only in actions that the rig is using in the same file, so animation files that link the rig
break without being touched. A pull request that renames a bone fails for each of them.

Rename the channels, which \`rigcheck fix\` does when the new name is clear, or delete them.

Assigned actions, NLA strips, stashed actions and Action constraints are checked, each with its own slot. An action that
nothing plays is checked only when it was plainly made for a rig that the file links.
 Leftover curves that hold no motion, or are only
stashed, give a warning, as does a rig's action that is assigned to a mesh.
 Muted curves stay quiet, as do curves that another owner of the same action can use.
`,
  fixable: true,
  check({ blend, report }) {
    const repairsOf = (orphans: Orphans) => {
      const { rig, name: from } = orphans[0].gap;
      const to = rig && successorOf(rig, from);
      if (!rig || !to) return {};
      const repairs = [...new Set(orphans.map(({ play }) => play))].flatMap(({ action, slot }): Repair[] => {
        if (!to.certain || action.home !== blend || !slot || claimsOn(rig)(slot).get(to.name) !== 1) return [];
        const handle = slot.handle === undefined ? {} : { slot: slot.handle };
        return [{ kind: "retarget-curves", action: action.item.name, ...handle, from, to: to.name }];
      });
      return { repairs, marks: [{ object: rig.name, bones: [to.name] }] };
    };
    reportFaults(report, "bone", orphanFaults(blend, ["bone"], repairsOf));

    const misassigned = orphansIn(blend).filter((orphan) => isMisassigned(orphan) && !orphan.play.muted);
    for (const [{ name }, orphans] of groupBy(misassigned, ({ play }) => play.owner)) {
      report({
        subject: [name],
        severity: "warning",
        message: `${actionsKey(orphans.map(({ play }) => play))} bones, but ${quote(name)} is not an armature, so those keys do nothing there.`,
        help: `Assign the action to the rig, and take it off ${quote(name)}.`,
      });
    }
  },
});
