import { flatMapped } from "../../src/core/lists.js";
import { dot, IDENTITY, inverse, length, midpoint, subtract, transformDirection } from "../../src/scene/math.js";
import type { RigBone } from "../../src/scene/rig.js";
import type { Modifier, Vec3 } from "../../src/scene/scene.js";
import { flipName } from "../../src/scene/sides.js";
import { mirrorsOf, type Weighted } from "./_groups.js";
import { meshToRig } from "./_vertices.js";

const AXES: readonly Vec3[] = [
  [1, 0, 0],
  [0, 1, 0],
  [0, 0, 1],
];

export interface MirroredGroup {
  name: string;
  twin: RigBone;
  mirror: Modifier;
}

/** The weighted groups whose vertices a Mirror modifier copies across to the opposite bone. */
export function mirroredGroups(skin: Weighted): MirroredGroup[] {
  const mirrors = mirrorsOf(skin.object);
  if (mirrors.length === 0) return [];
  const [rig] = skin.rigs;
  const toMesh = inverse(meshToRig(skin, rig)) ?? IDENTITY;
  const centre = ({ rest }: RigBone): Vec3 => midpoint(rest.head, rest.tail);
  return flatMapped(skin.groups, ({ name, weighted, bone }) => {
    const twin = rig.bone(flipName(name));
    if (weighted === 0 || !bone?.rest.deform || !twin?.rest.deform || twin === bone) return [];
    const across = transformDirection(toMesh, subtract(centre(twin), centre(bone)));
    // A mirror from front to back does not change sides.
    const crosses = (axis: Vec3): boolean => Math.abs(dot(axis, across)) >= 0.7 * length(across);
    const mirror = mirrors.find(
      (each) => each.object || AXES.some((axis, at) => each.mirror?.axes[at] && crosses(axis)),
    );
    return mirror ? [{ name, twin, mirror }] : [];
  });
}

/** Whether an Armature modifier has already posed the mesh when the modifier runs. */
export function comesAfterArmature({ object, bindings }: Weighted, modifier: Modifier): boolean {
  const place = object.modifiers.indexOf(modifier);
  return bindings.some((binding) => !binding.modifier || object.modifiers.indexOf(binding.modifier) < place);
}
