import type { Constraint } from "../../scene/scene.js";
import type { Struct } from "../sdna/struct.js";

type Settings = NonNullable<Constraint["settings"]>;

/**
 * Each setting by its name in Python, then where it is stored: `field`, `field[index]`, `field&bit`,
 * `field!bit` for its opposite, or `field:A,B,C` for a choice, with its identifiers in the order of their numbers.
 */
const ORDERS = "AUTO,XYZ,XZY,YXZ,YZX,ZXY,ZYX";
const CHANNELS = "LOCATION,ROTATION,SCALE";
const TRACK = "TRACK_X,TRACK_Y,TRACK_Z,TRACK_NEGATIVE_X,TRACK_NEGATIVE_Y,TRACK_NEGATIVE_Z";
const SPACES = "WORLD,LOCAL,POSE,LOCAL_WITH_PARENT,,CUSTOM,LOCAL_OWNER_ORIENT";
const xyz = (each: (axis: string, index: number) => string): string => ["x", "y", "z"].map(each).join(" ");
const USE_AXES = xyz((axis, i) => `use_${axis}=flag&${i}`);
const INVERT_AXES = xyz((axis, i) => `invert_${axis}=flag&${4 + i}`);
const BOUNDS = `${xyz((axis) => `min_${axis}=${axis}min max_${axis}=${axis}max`)} use_transform_limit=flag2&1`;
const LIMITS = `${BOUNDS} ${xyz((axis, i) => `use_min_${axis}=flag&${2 * i} use_max_${axis}=flag&${2 * i + 1}`)}`;
const BULGE = "bulge bulge_min bulge_max bulge_smooth";
const mapping = (kind: string): string =>
  ["from_min", "from_max", "to_min", "to_max"]
    .map((end) => xyz((axis, i) => `${end}_${axis}${kind}=${end}${kind}[${i}]`))
    .join(" ");

const COMMON = `owner_space=ownspace:${SPACES} target_space=tarspace:${SPACES}`;
const ALONG_BONE = `${COMMON} head_tail=headtail use_bbone_shape=flag&10`;

/** What the constraint itself holds, then what its data does. */
const SETTINGS: Record<string, readonly [common: string, own: string]> = {
  ACTION: [
    COMMON,
    `min max frame_start=start frame_end=end eval_time use_bone_object_action=flag&0 use_eval_time=flag&1
    mix_mode:AFTER_FULL,AFTER,BEFORE,BEFORE_FULL,AFTER_SPLIT,BEFORE_SPLIT,REPLACE
    transform_channel=type:${["ROTATION", "SCALE", "LOCATION"].map((c) => `${c}_X,${c}_Y,${c}_Z`).join(",".repeat(8))}`,
  ],
  ARMATURE: [COMMON, "use_deform_preserve_volume=flag&0 use_bone_envelopes=flag&1 use_current_location=flag&2"],
  CHILD_OF: [
    COMMON,
    xyz(
      (axis, i) => `use_location_${axis}=flag&${i} use_rotation_${axis}=flag&${3 + i} use_scale_${axis}=flag&${6 + i}`,
    ),
  ],
  CLAMP_TO: [COMMON, "main_axis=flag:CLAMPTO_AUTO,CLAMPTO_X,CLAMPTO_Y,CLAMPTO_Z use_cyclic=flag2&0"],
  COPY_LOCATION: [ALONG_BONE, `${USE_AXES} ${INVERT_AXES} use_offset=flag&7`],
  COPY_ROTATION: [COMMON, `${USE_AXES} ${INVERT_AXES} euler_order:${ORDERS} mix_mode:REPLACE,OFFSET,ADD,BEFORE,AFTER`],
  COPY_SCALE: [COMMON, `${USE_AXES} power use_offset=flag&3 use_add=flag!4 use_make_uniform=flag&5`],
  COPY_TRANSFORMS: [
    ALONG_BONE,
    "remove_target_shear=flag&0 mix_mode:REPLACE,BEFORE,AFTER,BEFORE_SPLIT,AFTER_SPLIT,BEFORE_FULL,AFTER_FULL",
  ],
  DAMPED_TRACK: [ALONG_BONE, `track_axis=trackflag:${TRACK}`],
  FLOOR: [COMMON, `offset use_rotation=flag&2 floor_location=minmaxflag:${TRACK.replaceAll("TRACK", "FLOOR")}`],
  FOLLOW_PATH: [
    COMMON,
    `offset offset_factor=offset_fac up_axis=upflag:UP_X,UP_Y,UP_Z use_curve_follow=followflag&0
    forward_axis=trackflag:${TRACK.replace(/TRACK_(?=[XYZ])/g, "FORWARD_")}
    use_fixed_location=followflag&1 use_curve_radius=followflag&2`,
  ],
  IK: [COMMON, "iterations weight orient_weight=orientweight"],
  LIMIT_DISTANCE: [
    ALONG_BONE,
    "distance=dist use_transform_limit=flag&1 limit_mode=mode:LIMITDIST_INSIDE,LIMITDIST_OUTSIDE,LIMITDIST_ONSURFACE",
  ],
  LIMIT_LOCATION: [COMMON, LIMITS],
  LIMIT_ROTATION: [COMMON, `${BOUNDS} ${xyz((axis, i) => `use_limit_${axis}=flag&${i}`)} euler_order:${ORDERS}`],
  LIMIT_SCALE: [COMMON, LIMITS],
  LOCKED_TRACK: [ALONG_BONE, `track_axis=trackflag:${TRACK} lock_axis=lockflag:LOCK_X,LOCK_Y,LOCK_Z`],
  MAINTAIN_VOLUME: [COMMON, "volume free_axis=flag:SAMEVOL_X,SAMEVOL_Y,SAMEVOL_Z mode:STRICT,UNIFORM,SINGLE_AXIS"],
  PIVOT: [ALONG_BONE, "use_relative_location=flag!0"],
  SHRINKWRAP: [
    COMMON,
    `distance=dist project_limit=projLimit project_axis=projAxis:POS_X,POS_Y,POS_Z,NEG_X,NEG_Y,NEG_Z
    shrinkwrap_type=shrinkType:NEAREST_SURFACE,PROJECT,NEAREST_VERTEX,TARGET_PROJECT
    wrap_mode=shrinkMode:ON_SURFACE,INSIDE,OUTSIDE,OUTSIDE_SURFACE,ABOVE_SURFACE`,
  ],
  SPLINE_IK: [
    COMMON,
    `${BULGE} use_even_divisions=flag&3 use_chain_offset=flag&1 use_curve_radius=flag!4 use_bulge_min=flag&5
    use_bulge_max=flag&6 use_original_scale=flag&7 y_scale_mode=yScaleMode:NONE,FIT_CURVE,BONE_ORIGINAL
    xz_scale_mode=xzScaleMode:NONE,BONE_ORIGINAL,INVERSE_PRESERVE,VOLUME_PRESERVE`,
  ],
  STRETCH_TO: [
    ALONG_BONE,
    `${BULGE} rest_length=orglength use_bulge_min=flag&0 use_bulge_max=flag&1
    volume=volmode:VOLUME_XZX,VOLUME_X,VOLUME_Z,NO_VOLUME keep_axis=plane:PLANE_X,SWING_Y,PLANE_Z`,
  ],
  TRACK_TO: [ALONG_BONE, `track_axis=reserved1:${TRACK} up_axis=reserved2:UP_X,UP_Y,UP_Z use_target_z=flags&0`],
  TRANSFORM: [
    COMMON,
    `map_from=from:${CHANNELS} map_to=to:${CHANNELS} ${xyz((axis, i) => `map_to_${axis}_from=map[${i}]:X,Y,Z`)}
    use_motion_extrapolate=expo&0 to_euler_order:${ORDERS} mix_mode=mix_mode_loc:ADD,REPLACE
    from_rotation_mode:${ORDERS},QUATERNION,SWING_TWIST_X,SWING_TWIST_Y,SWING_TWIST_Z
    mix_mode_rot:ADD,REPLACE,BEFORE,AFTER mix_mode_scale:REPLACE,MULTIPLY
    ${mapping("")} ${mapping("_rot")} ${mapping("_scale")}`,
  ],
};

interface Setting {
  name: string;
  field: string;
  index: number;
  /** 0 unless it is one bit of the field. */
  mask: number;
  /** The bit means the opposite. */
  inverted: boolean;
  choices?: string[];
}

const parsed = new Map<string, Setting[]>();

function parse(list: string): Setting[] {
  const settings = [...list.matchAll(/(\w+)(?:=(\w+))?(?:\[(\d)\])?(?:([&!])(\d+))?(?::(\S+))?/g)].map(
    ([, name = "", field = name, index = 0, test, bit, choices]) => ({
      name,
      field,
      index: Number(index),
      mask: test ? 1 << Number(bit) : 0,
      inverted: test === "!",
      choices: choices?.split(","),
    }),
  );
  parsed.set(list, settings);
  return settings;
}

function addSettings(settings: Settings, owner: Struct, list: string): void {
  const wanted = parsed.get(list) ?? parse(list);
  for (let i = 0; i < wanted.length; i++) {
    const { name, field, index, mask, inverted, choices } = wanted[i] as Setting;
    const value = owner.element(field, index);
    if (value === undefined) continue;
    if (mask) settings[name] = ((value & mask) !== 0) !== inverted;
    else settings[name] = choices ? (choices[value] ?? "") : value;
  }
}

export function settingsOf(type: string, constraint: Struct, data: Struct): Settings {
  const lists = SETTINGS[type];
  const settings: Settings = {};
  addSettings(settings, constraint, lists?.[0] ?? COMMON);
  addSettings(settings, data, lists?.[1] ?? "");
  return settings;
}
