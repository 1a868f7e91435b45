import { groupBy, memoise } from "../../src/core/memo.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import { channelsOf, curvesOf, type Owner } from "../../src/scene/animated.js";
import { poseBoneOf } from "../../src/scene/data-path.js";
import type { Linked } from "../../src/scene/links.js";
import { byName, resolve, rigOf } from "../../src/scene/rig.js";
import type { FCurve, RotationMode } from "../../src/scene/scene.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { actionsKey, moves, ownPlaysIn } from "./_curves.js";

const CHANNELS = new Map([
  ["rotation_quaternion", "Quaternion"],
  ["rotation_euler", "Euler"],
  ["rotation_axis_angle", "Axis Angle"],
]);
const kindOf = (mode: RotationMode): string => CHANNELS.get(`rotation_${mode.toLowerCase()}`) ?? "Euler";
const channelOf = ({ path }: Pick<FCurve, "path">): string => poseBoneOf(path)?.rest ?? path;

/** The rotation mode of a bone, or with no bone of the object. Undefined when an override and its library disagree. */
function modeOf(blend: Linked, owner: Owner, bone: string | undefined): string | undefined {
  const object = resolve(blend, "objects", owner.ref)?.item;
  if (!object || (bone !== undefined && !rigOf(blend, object)?.bone(bone))) return undefined;
  const copies = object.overrides ? [object, resolve(blend, "objects", object.overrides)?.item] : [object];
  const [mode, ...others] = copies.map(
    (each) => (bone === undefined ? each : each && byName(each.pose, bone))?.rotationMode,
  );
  return mode && others.every((other) => other && kindOf(other) === kindOf(mode)) ? kindOf(mode) : undefined;
}

export default defineRule({
  id: "action/rotation-mode",
  input: "scene",
  severity: "error",
  summary: "Rotation keys must be in the rotation mode that their bone uses.",
  explanation: `
A bone or object reads only the rotation channels of its own mode. Quaternion keys on a bone that is set to Euler, or the
other way round, are ignored, so it does not turn. Changing the mode converts the current pose and none of the keys.

Set the mode back, or convert the keys with Pose > Convert Rotation Modes.

A bone stays quiet when the same action also keys it in the right mode, when the mode is itself keyed or driven, or when
the ignored keys hold no rotation. Stashed and muted actions give a warning.
`,
  check({ blend, report }) {
    const plays = ownPlaysIn(blend).filter(({ owner }) => owner.ref.type === "OBJECT");
    const ignored = [...groupBy(plays, ({ owner }) => owner)].flatMap(([owner, own]) => {
      const driven = (owner.block.animation?.drivers ?? []).map(({ path }) => path);
      const switches = [driven, ...own.map((play) => [...channelsOf(play).keys()])].flatMap((paths) =>
        paths.filter((path) => path.endsWith("rotation_mode")),
      );
      const switched = new Set(switches.map((path) => poseBoneOf(path)?.name));
      const modeFor = memoise((bone?: string) => (switched.has(bone) ? undefined : modeOf(blend, owner, bone)));
      const isForeign = memoise((path: string): boolean => {
        const keyed = CHANNELS.get(channelOf({ path }));
        return keyed !== undefined && keyed !== (modeFor(poseBoneOf(path)?.name) ?? keyed);
      });
      const suspects = own.filter((play) => [...channelsOf(play).keys()].some(isForeign));
      return suspects.flatMap((play) => {
        const rotations = curvesOf(play).filter((curve) => CHANNELS.has(channelOf(curve)));
        return [...groupBy(rotations, ({ path }) => poseBoneOf(path)?.name)].flatMap(([bone, curves]) => {
          const mode = modeFor(bone);
          const lost = curves.find(moves);
          if (!mode || !lost || curves.some((curve) => CHANNELS.get(channelOf(curve)) === mode)) return [];
          return [{ play, bone, mode, keyed: CHANNELS.get(channelOf(lost)) }];
        });
      });
    });
    const live = new Set(ignored.filter(({ play }) => !play.muted).map(({ play }) => play.owner));
    const groups = groupBy(ignored, ({ play, bone }) => JSON.stringify([play.owner.name, bone]));
    const faults = [...groups.values()].flatMap((group) =>
      group.slice(0, 1).map(({ play: { owner }, bone, mode, keyed }): Fault => {
        const name = quote(bone ?? owner.name);
        return {
          object: owner.name,
          path: bone === undefined ? [] : [bone],
          ...(!live.has(owner) && { severity: "warning" }),
          message: `${actionsKey(group.map(({ play }) => play))} ${keyed} rotation for ${name}, which is set to ${mode}, so the keys do not turn it.`,
          help: `Set the rotation mode of ${name} to ${keyed}, or convert the keys.`,
          marks: [{ object: owner.name, bones: bone === undefined ? [] : [bone] }],
        };
      }),
    );
    reportFaults(report, "bone", faults, 2);
  },
});
