import { cached } from "../core/memo.js";
import type { Rig, RigBone } from "./rig.js";
import type { Ref } from "./scene.js";
import { Settings } from "./settings.js";

/** A template that a generator turns into a rig, or a rig that one made. */
export type RigRole = "rigify-metarig" | "cloudrig-metarig" | "rigify-rig" | "cloudrig-rig";

export const poseSettings = (bone: RigBone): Settings => new Settings(bone.pose?.registered);

/** Rigify ignores spaces in it. */
export const rigifyTypeOf = (bone: RigBone): string => poseSettings(bone).text("rigify_type").replaceAll(" ", "");

/** CloudRig began as a Rigify feature set, with types such as `cloud_leg`. */
export const isCloudType = (rigifyType: string): boolean => rigifyType.startsWith("cloud_");

const cloudSettings = (rig: Rig): Settings => new Settings(rig.object.registered).group("cloudrig");

/** The add-on keeps components on the pose bones, whatever Rigify types are left from earlier days. */
export const hasCloudComponents = (rig: Rig): boolean =>
  cloudSettings(rig).flag("enabled", true) &&
  rig.bones.some((bone) => poseSettings(bone).group("cloudrig_component").text("component_type"));

function findRole(rig: Rig): RigRole | undefined {
  const data = new Settings(rig.armature.custom);
  if (data.flag("is_generated_cloudrig") || data.has("cloudrig") || data.has("cloudrig_ui")) return "cloudrig-rig";
  if (hasCloudComponents(rig)) return "cloudrig-metarig";
  const hasOriginals = rig.bones.some((bone) => bone.name.startsWith("ORG-"));
  // Other generators store a `rig_id` too.
  if (data.has("rig_id")) return hasOriginals ? "rigify-rig" : undefined;
  const typed = rig.bones.filter(rigifyTypeOf);
  if (typed.some((bone) => isCloudType(rigifyTypeOf(bone)))) return "cloudrig-metarig";
  // A generated rig keeps its types on the ORG- bones, even after an export tool has dropped its id.
  const renamed = typed.filter((bone) => rigifyTypeOf(bone) !== "basic.raw_copy");
  if (renamed.length > 1 && renamed.every((bone) => /^(ORG|DEF)-/.test(bone.name))) return undefined;
  return typed.length > 0 ? "rigify-metarig" : undefined;
}

export const roleOf = cached(findRole);

/** Its constraints and drivers may name bones that exist only after generation. */
export const isMetarig = (rig: Rig): boolean => {
  const role = roleOf(rig);
  return role === "rigify-metarig" || role === "cloudrig-metarig";
};

export const isGeneratedRig = (rig: Rig): boolean => roleOf(rig)?.endsWith("-rig") ?? false;

/** The object that a metarig last generated into. */
export function targetRigOf(metarig: Rig): Ref | undefined {
  if (hasCloudComponents(metarig)) return cloudSettings(metarig).group("generator").ref("target_rig");
  return new Settings(metarig.armature.registered).ref("rigify_target_rig");
}
