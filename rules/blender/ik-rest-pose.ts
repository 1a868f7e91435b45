import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { coverageOf } from "./_known.js";

const degrees = (radians: number): number => (radians * 180) / Math.PI;
const shown = (radians: number): string => `${Number(degrees(radians).toFixed(1))}°`;
/** A target nearer to the chain's end than this share of the chain's length is on it. */
const ON_THE_END = 0.002;

export default defineRule({
  id: "blender/ik-rest-pose",
  input: "blender",
  severity: "warning",
  fixable: true,
  summary: "IK must not move or twist a limb in the rest pose.",
  explanation: `With every bone at rest, Blender's IK solver still turns the limb. The mesh is then deformed before anyone has posed it, and switching between IK and FK makes it jump.

A twist comes from the Pole Angle: the message gives the angle that leaves the limb still, and \`rigcheck fix\` sets it. Animation made with the old angle changes with it. A bend comes from a target that is not at the end of the chain: in Edit Mode, snap the target's head to the tail of the constrained bone.

Muted IK, IK at zero influence, targets that are animated objects, and linked rigs stay quiet. A limb that hangs from a faulty one is judged once that is repaired.`,
  options: {
    tolerance: option("How many degrees a bone may turn.", (z) => z.number().min(0.1).max(180), 5),
  },
  presets: { strict: { tolerance: 1 } },
  check({ outcome, known, options, report }) {
    const broken = coverageOf(
      known.filter(({ rule }) => /^(ik\/(target-in-chain|missing-target)|constraint\/cycle)$/.test(rule)),
    );
    const cyclic = new Set(
      outcome.cycles.flatMap(({ members }) => members.map(({ object, bone }) => `${object}/${bone}`)),
    );
    const matters = (radians: number): boolean => degrees(Math.abs(radians)) > options.tolerance;
    for (const { object, bone, constraint, chain, turn, gap, target, pole } of outcome.ik) {
      if (!matters(turn) || broken(object, bone) || cyclic.has(`${object}/${bone}`)) continue;
      const twisted =
        pole && matters(Math.acos(Math.cos(pole.angle - pole.best))) && pole.turnAtBest < turn ? pole : undefined;
      const bent = gap > ON_THE_END && (!twisted || matters(twisted.turnAtBest));
      // Otherwise another constraint on the same bones is the cause, and answers for it.
      if (!twisted && !bent) continue;
      const causes = [
        twisted && `its Pole Angle is ${shown(twisted.angle)} where ${shown(twisted.best)} would be right`,
        bent &&
          `target ${quote(target)} is off the chain's end by ${Math.max(1, Math.round(gap * 100))}% of the chain's length`,
      ];
      const remedies = [
        bent && `Move ${quote(target)} to the tail of ${quote(chain[0] ?? bone)} in the rest pose.`,
        twisted && `Set the Pole Angle of ${quote(constraint)} to ${shown(twisted.best)}.`,
      ];
      report({
        subject: [object, bone, constraint],
        message: `IK on ${quote(bone)} ${bent ? "moves" : "twists"} the limb by ${Math.round(degrees(turn))}° in the rest pose, because ${causes.filter(Boolean).join(", and ")}.`,
        help: remedies.filter(Boolean).join(" "),
        marks: [{ object, bones: chain }],
        ...(twisted &&
          !bent &&
          !twisted.animated && {
            repairs: [{ kind: "set-pole-angle", object, bone, constraint, angle: twisted.best }],
          }),
      });
    }
  },
});
