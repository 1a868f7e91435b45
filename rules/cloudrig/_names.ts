import { cached } from "../../src/core/memo.js";
import { closest } from "../../src/core/suggest.js";
import { quote } from "../../src/core/words.js";
import { targetRigOf } from "../../src/scene/metarig.js";
import { rigAt } from "../../src/scene/rig.js";
import { Settings } from "../../src/scene/settings.js";
import { sideOf } from "../../src/scene/sides.js";
import type { CloudMetarig } from "./_components.js";

/** What a bone's name shares with the bones made from it, to which CloudRig adds prefixes. */
function stemOf(name: string): { base: string; side: string } {
  const bare = name.replace(/^([A-Z][A-Za-z\d]*-)+(?=..)/, "").replace("_Highlight", "");
  const mark = sideOf(bare);
  return { base: (mark?.stem ?? bare).replace(/\.\d{3}$/, ""), side: mark?.side ?? "" };
}

const anyNumber = (base: string): string => base.replace(/\d+(?=\D*$)/, "#");

/** The bases that a name may have been made from: segments are numbered, and a tip takes the next free number. */
function originsOf(name: string, base: string): string[] {
  const before = base.replace(/\d+(?=\D*$)/, (digits) => `${Number(digits) - 1}`.padStart(digits.length, "0"));
  const origins = [base, base.replace(/_\d+$/, ""), base.replace(/\d$/, ""), base.replace(/\d\d$/, ""), before];
  const tip = base.replace(/_1$/, "");
  return name.includes("STR-") ? [...origins, anyNumber(base), anyNumber(tip), tip.replace(/1$/, "")] : origins;
}

function predictNames({ rig, components, legacy }: CloudMetarig): (name: string) => boolean {
  if (components.some(({ spec }) => !spec)) return () => true;
  const generator = new Settings(rig.object.registered).group("cloudrig").group("generator");
  const tweaks = new Set(components.flatMap(({ type, bone }) => (type === "cloud_tweak" ? [bone] : [])));
  const copied = new Set([
    generator.text("ensure_root", "root"),
    generator.text("properties_bone", "Properties"),
    "Properties",
  ]);
  for (const bone of rig.bones)
    if (!tweaks.has(bone)) copied.add(bone.name).add(legacy ? `ORG-${bone.name}` : bone.name);
  const stems = new Set<string>();
  for (const { type, chain, bone, params } of components) {
    if (type === "cloud_tweak") continue;
    const side = sideOf(bone.name)?.side ?? "";
    const bases = [params("base").text("base_name"), type === "cloud_aim" ? params("aim").text("group", "Eyes") : ""];
    for (const stem of [...chain.map(({ name }) => name), ...bases.filter(Boolean)].map(stemOf)) {
      // Controls that serve a whole limb, or that join two sides, take its name with or without the side.
      for (const each of ["", side, stem.side])
        stems.add(`${stem.base} ${each}`).add(`${anyNumber(stem.base)} ${each}`);
    }
  }
  const derived = (name: string): boolean => {
    const { base, side } = stemOf(name);
    return originsOf(name, base).some((origin) => stems.has(`${origin} ${side}`));
  };
  const hasType = (pattern: RegExp): boolean => components.some(({ type }) => pattern.test(type));
  const [hooks, joins, spine] = [
    hasType(/curve|spline/),
    hasType(/face_chain|eyelid|anchor/),
    legacy && hasType(/spine/),
  ];
  return (name) =>
    copied.has(name) ||
    derived(name) ||
    (hooks && /Hook|Spline|^(IK|POLE|ROOT|LINE|DSP|FK|P)-/.test(name)) ||
    (joins && name.includes("+")) ||
    (spine && /MSTR-/.test(name));
}

const predictionFor = cached(predictNames);

/** True only when the generated rig will surely have no bone of this name. */
export function isNeverGenerated(metarig: CloudMetarig, name: string): boolean {
  const { rig } = metarig;
  const mayGenerate = predictionFor(metarig);
  // The names that a generator of the Rigify days made are known only from what it left in the file.
  const generated = rigAt(rig.home, targetRigOf(rig));
  if (metarig.legacy && generated?.bone(name)) return false;
  return !mayGenerate(name);
}

/** It could be generated, but the rig that was last generated has no such bone. */
export function isNotInTarget({ rig }: CloudMetarig, name: string): boolean {
  const generated = rigAt(rig.home, targetRigOf(rig));
  return generated !== undefined && !generated.bone(name) && !rig.bone(name);
}

/** Suggests a bone of the generated rig, or else of the metarig. */
export function chooseAgain({ rig }: CloudMetarig, name: string, otherwise: string): string {
  const bones = (rigAt(rig.home, targetRigOf(rig)) ?? rig).bones.map((bone) => bone.name);
  const meant = closest(
    name,
    bones.filter((other) => other !== name),
  );
  return meant ? `Use ${quote(meant)}, if that is the bone meant.` : otherwise;
}
