import { describe, expect, it } from "vitest";
import { CORE_BONES, humanoidOf, looksHuman } from "../../src/scene/humanoid.js";
import { isWithin, rigsIn } from "../../src/scene/rig.js";
import { chain, human, numbered } from "../support/metarigs.js";
import { rig, scene } from "../support/scene.js";

const rigOf = (bones) => rigsIn({ file: "", scene: scene(rig("Rig", bones)), libraries: [] })[0];
const missing = (bones) => CORE_BONES.filter((part) => !humanoidOf(rigOf(bones)).has(part));
const prefixed = (prefix, names) =>
  names
    .split(" ")
    .map((name) => prefix + name)
    .join(",");
const WORDS = ["Left", "Right"];

const SCHEMES = {
  Mixamo: [
    prefixed("mixamorig:", "Hips Spine Spine1 Neck Head #Shoulder #Arm #ForeArm #Hand #UpLeg #Leg #Foot"),
    WORDS,
  ],
  Rigify: [
    prefixed(
      "DEF-",
      "spine spine.001 spine.002 spine.004 spine.006 shoulder.# upper_arm.# forearm.# hand.# thigh.# shin.# foot.#",
    ),
  ],
  Unreal: [
    "pelvis spine_01 spine_02 neck_01 head clavicle_# upperarm_# lowerarm_# hand_# thigh_# calf_# foot_#",
    ["l", "r"],
  ],
  VRoid: [
    prefixed(
      "J_Bip_",
      "C_Hips C_Spine C_Chest C_Neck C_Head #_Shoulder #_UpperArm #_LowerArm #_Hand #_UpperLeg #_LowerLeg #_Foot",
    ),
  ],
  Unity: ["Hips Spine Chest Neck Head #Shoulder #UpperArm #LowerArm #Hand #UpperLeg #LowerLeg #Foot", WORDS],
  MMD: ["センター 上半身 上半身２ 首 頭 #肩 #腕 #ひじ #手首 #足 #ひざ #足首", ["左", "右"]],
  "MMD Tools": ["センター 上半身 上半身2 首 頭 肩.# 腕.# ひじ.# 手首.# 足.# ひざ.# 足首.#"],
  Biped: [
    prefixed(
      "Bip01 ",
      "Pelvis Spine Spine1 Neck Head #_Clavicle #_UpperArm #_Forearm #_Hand #_Thigh #_Calf #_Foot",
    ).replaceAll("_", " "),
  ],
  "Character Creator": [
    prefixed(
      "CC_Base_",
      "Hip Spine01 Spine02 NeckTwist01 Head #_Clavicle #_Upperarm #_Forearm #_Hand #_Thigh #_Calf #_Foot",
    ),
  ],
  Daz: [
    "hip abdomenLower chestLower neckLower head #Collar #ShldrBend #ForearmBend #Hand #ThighBend #Shin #Foot",
    ["l", "r"],
  ],
  joints: [
    "pelvis spine1 spine2 neck head #_collar #_shoulder #_elbow #_wrist #_hip #_knee #_ankle",
    ["left", "right"],
  ],
};

describe.each(Object.entries(SCHEMES))("the names of %s", (_, [names, sides = ["L", "R"]]) => {
  const bones = human({ names, sides });
  const parts =
    "Hips Spine Chest Neck Head LeftShoulder LeftUpperArm LeftLowerArm LeftHand LeftUpperLeg LeftLowerLeg LeftFoot".split(
      " ",
    );

  it("give every part its bone", () => {
    const found = humanoidOf(rigOf(bones));
    expect(parts.map((part) => found.get(part)?.name)).toEqual(bones.slice(0, 12).map(({ name }) => name));
    expect(missing(bones)).toEqual([]);
  });

  it.each(["Head", "LeftUpperArm", "LeftLowerArm", "LeftUpperLeg", "LeftLowerLeg"])("show a missing %s", (part) => {
    expect(missing(human({ names, sides, without: [bones[parts.indexOf(part)].name] }))).toEqual([part]);
  });
});

it("takes a bone of any name in the right place, and never a finger for a hand", () => {
  const without = human({ without: ["hand.L"] });
  expect(missing([...without, { name: "paw.L", parent: "forearm.L" }])).toEqual([]);
  expect(missing([...without, { name: "thumb.01.L", parent: "forearm.L" }])).toEqual(["LeftHand"]);
});

it("does not take a bird for a human", () => {
  const names = "hips spine chest neck head shoulder.# wing1.# wing2.# wing3.# thigh.# shin.# foot.#".replace(
    "shoulder",
    "wing0",
  );
  expect(looksHuman(humanoidOf(rigOf(human({ names }))))).toBe(false);
});

it("knows what lies under what, however deep", () => {
  const deep = rigOf(["other", ...chain(numbered("b", 10_000)), { name: "side", parent: "b2" }]);
  const isUnder = (a, b) => isWithin(deep, deep.bone(a), deep.bone(b));
  expect([isUnder("b10000", "b1"), isUnder("side", "b2"), isUnder("b2", "b2")]).toEqual([true, true, true]);
  expect([isUnder("b1", "b2"), isUnder("side", "b3"), isUnder("b1", "other")]).toEqual([false, false, false]);
});
