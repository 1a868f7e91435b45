import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";

import { count, examples, quote } from "../../src/core/words.js";
import { poseBoneOf } from "../../src/scene/data-path.js";
import { isGeneratedRig } from "../../src/scene/metarig.js";
import type { Rig, RigBone } from "../../src/scene/rig.js";
import type { ActionSlot } from "../../src/scene/scene.js";
import { animatesBones, rigActionsIn } from "./_actions.js";
import { exportedRigs } from "./_targets.js";

const FRAME_TOLERANCE = 0.01;

/** Every bone that the slot names, with its channels that are keyed on `frame`, such as `location 0`. */
function channelsAt({ curves }: ActionSlot, frame: number): Map<string, Set<string>> {
  const channels = new Map<string, Set<string>>();
  for (const { path, index, range, muted } of curves) {
    const head = poseBoneOf(path);
    if (!head) continue;
    const keyed = channels.get(head.name) ?? new Set();
    if (range && !muted && range[0] - frame < FRAME_TOLERANCE) keyed.add(`${head.rest} ${index}`);
    channels.set(head.name, keyed);
  }
  return channels;
}

function neededBy({ pose, rest }: RigBone, connected: boolean): string[] {
  const mode = pose?.rotationMode ?? "QUATERNION";
  const each = (property: string, size: number): string[] =>
    Array.from({ length: size }, (_, index) => `${property} ${index}`);
  const rotation =
    mode === "QUATERNION" || mode === "AXIS_ANGLE"
      ? each(`rotation_${mode.toLowerCase()}`, 4)
      : each("rotation_euler", 3);
  return rest.connected && !connected ? rotation : [...rotation, ...each("location", 3)];
}

function bestRig(rigs: Rig[], bones: string[]): Rig | undefined {
  const scores = rigs.map((rig) => bones.filter((name) => rig.bone(name)).length);
  return rigs[scores.indexOf(scores.reduce((most, score) => Math.max(most, score), 1))];
}

export default defineRule({
  id: "export/first-frame-keys",
  input: "scene",
  severity: "off",
  summary: "Each action keys every bone's location and rotation on its first frame.",
  explanation: `
The IQM exporter plays the actions one after another and resets nothing between them. A channel that an action does not
key keeps whatever the action before left there, so the result depends on the order of export.

On the action's first frame, select all bones and insert Location & Rotation keys.

The first frame is that of the action's earliest key. An action is checked against the rig that has most of its bones,
in each bone's own rotation mode. The \`ORG-\`, \`MCH-\`, \`DEF-\` and \`VIS_\` bones of a generated rig need no keys.
`,
  options: {
    connected: option("Require location keys on connected bones too, which cannot move.", (z) => z.boolean(), true),
  },
  presets: { iqm: "error" },
  check({ blend, scene, options, report }) {
    const rigs = [...exportedRigs(blend).keys()];
    for (const action of rigActionsIn(scene)) {
      const keyed = action.slots.flatMap(({ curves }) => curves);
      const first = keyed.reduce((least, { range }) => Math.min(least, range?.[0] ?? least), Number.POSITIVE_INFINITY);
      for (const slot of action.slots.filter(animatesBones)) {
        const channels = channelsAt(slot, first);
        const rig = bestRig(rigs, [...channels.keys()]);
        if (!rig || !Number.isFinite(first)) continue;
        const items = rig.bones
          .filter(({ name }) => !isGeneratedRig(rig) || !/^(ORG-|MCH-|DEF-|VIS_)/.test(name))
          .filter((bone) => neededBy(bone, options.connected).some((channel) => !channels.get(bone.name)?.has(channel)))
          .map(({ name }) => name);
        if (items.length === 0) continue;
        report({
          subject: action.slots.length > 1 ? [action.name, slot.name] : [action.name],
          message: `Action ${quote(action.name)} lacks location or rotation keys on its first frame (${Number(first.toFixed(2))}) for ${count(items.length, "bone")} (${examples(items)}), so in the IQM export they can keep another action's pose.`,
          help: `On that frame, select all bones of ${quote(rig.name)} and insert Location & Rotation keys.`,
          items,
          marks: [{ object: rig.name, bones: items }],
        });
      }
    }
  },
});
