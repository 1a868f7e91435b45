import { groupBy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { boneAt, type Chain, chainsIn, isSelf, targetsOf } from "../../src/scene/constraints.js";
import type { Linked } from "../../src/scene/links.js";
import { successorOf } from "../../src/scene/lost-bones.js";
import { isGeneratedRig, isMetarig } from "../../src/scene/metarig.js";
import { ownRigsIn, type Rig, type RigBone } from "../../src/scene/rig.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { carries, marked, markerOf } from "./_marker.js";
import { idleIkBonesIn } from "./_parts.js";

type Role = "constrained" | "target";
const ROLES: Record<Role, string> = { constrained: "has an IK constraint", target: "is an IK target" };

function boneIn(blend: Linked, { rig, bone, target }: Chain, role: Role): RigBone | undefined {
  const found = role === "constrained" ? bone : boneAt(blend, target);
  return found && rig.bone(found.name) === found ? found : undefined;
}

function bonesIn(blend: Linked, chains: readonly Chain[], role: Role): RigBone[] {
  return [...new Set(chains.flatMap((chain) => boneIn(blend, chain, role) ?? []))];
}

/** The marker that most of the bones share. */
function habitOf(bones: readonly RigBone[]): string | undefined {
  const markers = [...groupBy(bones, ({ name }) => markerOf(name))];
  return markers.find(([, alike]) => alike.length > Math.max(1, bones.length / 2))?.[0];
}

const unmarked = (rig: Rig, bone: RigBone, role: Role, marker: string, why: string): Fault => ({
  ...atBone(rig, bone),
  message: `Bone ${quote(bone.name)} ${ROLES[role]} but is not marked ${quote(marker)}, ${why}.`,
  help: `Rename it to ${quote(marked(bone.name, marker))}.`,
});

/** Bones that depart from the way their own rig marks IK. */
function departures(blend: Linked, rig: Rig, chains: readonly Chain[], on: Role | undefined): Fault[] {
  // A one-bone chain only aims, and is seldom named for IK.
  const limbs = chains.filter(({ bones, target }) => target && bones.length > 1);
  return (on ? [on] : (["target", "constrained"] as const)).flatMap((role) => {
    const bones = bonesIn(blend, limbs, role);
    const habit = habitOf(bones);
    if (habit === undefined && !on) return [];
    const odd = bones.filter(({ name }) => (habit === undefined ? !markerOf(name) : markerOf(name) !== habit));
    const why = habit === undefined ? "or in any other way" : `as most such bones of ${quote(rig.name)} are`;
    return odd.map((bone) => unmarked(rig, bone, role, habit ?? ".ik", why));
  });
}

/** Set-ups that lack the marker which the project declares. */
function breaches(blend: Linked, rig: Rig, chains: readonly Chain[], marker: string, on: Role | undefined): Fault[] {
  const roles: Role[] = on ? [on] : ["target", "constrained"];
  return chains.flatMap((chain) => {
    const holders = roles.flatMap((role) => bonesIn(blend, [chain], role).map((bone) => ({ role, bone })));
    if (holders.some(({ bone }) => carries(bone.name, marker))) return [];
    const holder = holders.find(({ bone }) => markerOf(bone.name)) ?? holders.at(-1);
    return holder ? [unmarked(rig, holder.bone, holder.role, marker, "as this project requires")] : [];
  });
}

export default defineRule({
  id: "ik/suffix",
  input: "scene",
  severity: "warning",
  summary: "Names that say IK must agree with the rig's IK.",
  explanation: `
Animators pick controls by name, and so do scripts. By default this rule reports two things:

- A bone that is marked as IK (\`.ik\`, \`_ik\`, \`IK-\`, \`HandIK.L\`, before or after the side) and has no part in any IK
  set-up. Its constraint was probably lost, or never made. Targets, poles, chain bones, whatever moves them and whatever
  follows them all have a part.
- A target or constrained bone that departs from the marker that most of its kind have in the same rig.

With \`suffix\`, every IK set-up must carry that marker, and \`on\` says on which bone. With both, no other bone may carry
it. The \`auto-ik\` preset sets them to \`.ik\` and \`constrained\`, and \`rigcheck fix\` then builds the missing IK.

Write \`forearm.ik.L\` rather than \`forearm.L.ik\`: both count, but Blender can mirror only the first.

Metarigs, generated rigs and Unreal's \`ik_foot_root\` family stay quiet.
`,
  options: {
    suffix: option(
      "The marker, such as `.ik`. One that ends in a separator, such as `IK-`, is a prefix. By default each rig's own.",
      (z) => z.string().min(1),
    ),
    on: option("Whether the marker belongs on the bone with the constraint or on its target. By default either.", (z) =>
      z.enum(["constrained", "target"]),
    ),
  },
  presets: { "auto-ik": { severity: "error", suffix: ".ik", on: "constrained" } },
  fixable: true,
  check({ blend, options: { suffix, on }, presets, report }) {
    const byRig = groupBy(chainsIn(blend), ({ rig }) => rig);
    for (const rig of ownRigsIn(blend)) {
      if (isMetarig(rig) || isGeneratedRig(rig)) continue;
      const all = byRig.get(rig) ?? [];
      const chains = all.filter(({ constraint }) => constraint.ik);
      const faults = suffix ? breaches(blend, rig, chains, suffix, on) : departures(blend, rig, chains, on);
      // A constraint that misspells its target leaves the target idle, and is reported itself. With no likely name, any may be meant.
      const meant = new Set(
        chains
          .flatMap(({ constraint }) => targetsOf(constraint))
          .filter(({ object, subtarget }) => isSelf(rig.object, object) && !rig.bone(subtarget))
          .map(({ subtarget }) => successorOf(rig, subtarget)?.name),
      );
      const holders = new Set(on ? bonesIn(blend, all, on) : []);
      const controls = new Set(chains.flatMap(({ target, pole }) => [boneAt(blend, target), boneAt(blend, pole)]));
      for (const bone of rig.bones) {
        const start = `Bone ${quote(bone.name)} is marked as IK`;
        if (suffix && on && carries(bone.name, suffix)) {
          if (holders.has(bone) || (on === "target" && controls.has(bone))) continue;
          const buildable = on === "constrained" && bone.parent && !controls.has(bone);
          const lack = on === "constrained" ? "has no IK constraint" : "is the target of no IK constraint";
          faults.push({
            ...atBone(rig, bone),
            message: `${start} but ${lack}, and this project keeps ${quote(suffix)} for bones that ${on === "constrained" ? "have one" : "are"}.`,
            help: `${controls.has(bone) ? "It is a control, so take" : "Set up its IK, or take"} ${quote(suffix)} out of its name.`,
            ...(buildable &&
              presets.has("auto-ik") && { repairs: [{ kind: "add-ik", object: rig.name, bone: bone.name }] }),
          });
        } else if (idleIkBonesIn(blend).has(bone) && !meant.has(bone.name) && !meant.has(undefined)) {
          const message = `${start} but has no part in any IK set-up, so posing it drives no chain.`;
          faults.push({
            ...atBone(rig, bone),
            message,
            help: "Add the IK constraint that it was made for, or rename or delete it.",
          });
        }
      }
      reportFaults(report, "bone", faults, suffix ? 6 : 2);
    }
  },
});
