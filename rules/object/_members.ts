import type { Problem } from "../../src/core/finding.js";
import { cached, groupBy, lazy } from "../../src/core/memo.js";
import { quote } from "../../src/core/words.js";
import { channelsOf, playsIn } from "../../src/scene/animated.js";
import type { Linked } from "../../src/scene/links.js";
import { type Rig, rigsIn, type Skin, skinsIn } from "../../src/scene/rig.js";
import type { SceneObject, Vec3 } from "../../src/scene/scene.js";
import { likewise, point } from "../_rig/wording.js";

/** The meshes of this file that each rig deforms. */
export const meshesByRig = cached((blend: Linked): Map<Rig | undefined, Skin[]> => {
  const own = skinsIn(blend).filter(({ object, bindings }) => bindings.length > 0 && !object.overrides);
  return groupBy(own, ({ bindings }) => bindings[0]?.rig);
});

/** The objects whose own channel, such as `scale`, is keyed or driven. */
export function animatedIn(blend: Linked, channel: string): Set<unknown> {
  return new Set([
    ...playsIn(blend).flatMap((play) => (channelsOf(play).has(channel) ? [play.owner.block] : [])),
    ...blend.scene.objects.filter(({ animation }) => animation?.drivers.some(({ path }) => path === channel)),
  ]);
}

type ScaleKind = "negative" | "non-uniform" | "unapplied";
const TOLERANCE = 1e-3;

function kindOf(scale: Vec3): ScaleKind | undefined {
  if (scale.some((value) => value < 0)) return "negative";
  if (Math.max(...scale) - Math.min(...scale) > TOLERANCE * Math.max(...scale)) return "non-uniform";
  return Math.abs(scale[0] - 1) > TOLERANCE ? "unapplied" : undefined;
}

/** One problem for each rig of which the object, or some meshes, have this kind of scale. */
export function scaleProblems(blend: Linked, kind: ScaleKind, effect: string, help: string): Problem[] {
  const animated = lazy(() => animatedIn(blend, "scale"));
  const rigs = new Set([...rigsIn(blend), ...meshesByRig(blend).keys()]);
  return [...rigs].flatMap((rig) => {
    // A linked character is scaled to fit its shot.
    const own: SceneObject[] = rig?.local && rig.home === blend ? [rig.object] : [];
    const objects = [...own, ...(meshesByRig(blend).get(rig) ?? []).map(({ object }) => object)];
    const [first, ...others] = objects.filter((object) => kindOf(object.scale) === kind && !animated().has(object));
    if (!first) return [];

    const onRig = first === rig?.object;
    const items = [first, ...others].map(({ name }) => name);
    return {
      subject: [first.name],
      message: `${onRig ? "Rig" : "Skinned mesh"} ${quote(first.name)} has the scale ${point(first.scale)}, ${effect}.${likewise(items)}`,
      help,
      items,
      marks: items.map((object) => ({ object })),
    };
  });
}

export const FOR_ENGINES = {
  gltf: "warning",
  godot: "warning",
  unity: "warning",
  unreal: "warning",
  vrm: "warning",
  iqm: "warning",
} as const;
