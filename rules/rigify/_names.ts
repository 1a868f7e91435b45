import { cached, groupBy } from "../../src/core/memo.js";
import type { RigBone } from "../../src/scene/rig.js";
import { isBridge, type Metarig, type Part } from "./_metarig.js";

/** Rigify's reading of a name: `DEF-lid.T.L.001`. */
export interface NameParts {
  prefix: string;
  base: string;
  /** `T`, `B` or "". */
  level: string;
  /** `L`, `R` or "". */
  side: string;
  number: string;
}

export function splitName(name: string): NameParts {
  const [, prefix = "", base = "", level = "", side = "", number = ""] =
    /^(?:(ORG|MCH|DEF)-)?(.*?)(?:[._-]([tTbB]))?(?:[._-]([lLrR]))?(\.\d+)?$/s.exec(name) ?? [];
  return { prefix, base, level: level.toUpperCase(), side: side.toUpperCase(), number };
}

/** Undefined for a name with no side. */
export function otherSide(name: string): string | undefined {
  const flipped = name.replace(/(?<=[._-])[lLrR](?=(\.\d+)?$)/, (side) => "rRlL"["lLrR".indexOf(side)] ?? side);
  return flipped === name ? undefined : flipped;
}

export type Derived = "CTRL" | "DEF" | "MCH";

/** False when `part` surely makes no such bone from `bone`. `CTRL` is the control of the bone's own name. */
export function mayDerive(part: Part | undefined, bone: RigBone, kind: Derived): boolean {
  if (!part) return false;
  const { params, chain, type } = part;
  const index = chain.indexOf(bone);
  const one = (control: boolean, deform: boolean, mechanism: boolean): boolean =>
    ({ CTRL: control, DEF: deform, MCH: mechanism })[kind];
  if (part.spec?.limb) return one(index >= 3, index >= 0, true);
  switch (type) {
    case "basic.raw_copy":
      return false;
    case "basic.super_copy":
      return one(params.flag("make_control", true), params.flag("make_deform", true), false);
    case "basic.copy_chain":
      return one(params.flag("make_controls", true), params.flag("make_deforms", true), false);
    case "basic.pivot":
      return one(true, params.flag("make_extra_deform"), true);
    case "skin.anchor":
      return one(true, params.flag("make_extra_deform"), true);
    case "limbs.simple_tentacle":
      return one(true, true, false);
    case "spines.basic_tail":
      return one(true, true, part.piece === true || index === 0);
    case "spines.basic_spine":
      return one(/^(torso|hips|chest)$/.test(bone.name), true, true);
    case "spines.super_head":
      return one(/^(neck|head)$/.test(bone.name), true, true);
    case "faces.super_face":
      return one(true, !/face|teeth|eye/.test(bone.name), /^(eye|lid|tongue)\./.test(bone.name));
    case "skin.transform.basic":
      return one(params.flag("make_control", true), false, true);
    case "skin.glue":
      return one(false, isBridge(part), true);
    default:
      return true;
  }
}

/** Bones whose names do not come from the metarig's. */
const FIXED: Record<string, RegExp> = {
  "spines.basic_spine": /^(MCH-.*|torso(_pivot)?|hips|chest)$/,
  "spines.super_head": /^(MCH-.*|neck(_bend)?|head)$/,
  "spines.basic_tail": /^MCH-ROT-tail$/,
  "faces.super_face": /^(MCH-.*|eyes|lips|master_eye|(nose|jaw|tongue)_master|brow|chin|nose|tongue)$/,
};

/** Types that cut up their bones' names in ways of their own. */
const IRREGULAR = new Set(["experimental.super_chain", "limbs.spline_tentacle", "limbs.super_palm"]);

const CONTROL_SUFFIX = /^(_(fk|ik|tweak|parent|master|pivot|end|heel|spin|wrist|target|pole|mouth|common))*$/;

const firstWord = (base: string): string => base.split(/[._\-\d]/)[0] ?? "";

/** Returns a test that is false only for a name that no bone of the generated rig can have. */
function predictNames({ rig, parts, owners }: Metarig): (name: string) => boolean {
  if (parts.some((part) => !part.spec)) return () => true;
  const copied = new Set(["root", "MCH-action-props"]);
  for (const bone of rig.bones) {
    const raw = owners.get(bone)?.type === "basic.raw_copy" || bone.name.startsWith("ORG-");
    copied.add(raw ? bone.name : `ORG-${bone.name}`);
  }
  const sources = groupBy(
    parts.flatMap((part) => part.claims.map((bone) => ({ part, bone, ...splitName(bone.name) }))),
    ({ base }) => base,
  );
  const fixed = [...new Set(parts.flatMap(({ type }) => FIXED[type] ?? []))];
  const irregular = new Set(
    parts.flatMap(({ type, claims }) => (IRREGULAR.has(type) ? claims.map(({ name }) => firstWord(name)) : [])),
  );
  return (name) => {
    if (copied.has(name)) return true;
    const wanted = splitName(name);
    if (wanted.prefix === "ORG") return false;
    if (fixed.some((pattern) => pattern.test(wanted.prefix ? `${wanted.prefix}-${wanted.base}` : wanted.base)))
      return true;
    const bare = wanted.base.replace(/^(tweak_base_|tweak_|VIS_|CTRL-|AUTO-)+/, "");
    if (irregular.has(firstWord(bare))) return true;
    const fits = (base: string, suffix: string): boolean =>
      (sources.get(base) ?? []).some(({ part, bone, side, number }) => {
        if (part.type === "basic.raw_copy" || (wanted.side && wanted.side !== side)) return false;
        if (wanted.prefix === "MCH") return true;
        // Skin controls that merge across the middle lose their side.
        if (side !== wanted.side && (wanted.prefix || !/^(skin|faces?)\./.test(part.type))) return false;
        if (!wanted.prefix)
          return suffix || base !== wanted.base ? CONTROL_SUFFIX.test(suffix) : mayDerive(part, bone, "CTRL");
        const numbered = number === wanted.number || part.spec?.limb === true;
        return (
          numbered &&
          (!suffix || (part.type === "face.skin_eye" && /^_(master|iris)$/.test(suffix))) &&
          mayDerive(part, bone, "DEF")
        );
      });
    return [wanted.base, bare].some((whole) => {
      for (let end = whole.length; end > 0; end--) {
        if (!/[^._-]/.test(whole[end] ?? "") && fits(whole.slice(0, end), whole.slice(end))) return true;
      }
      return false;
    });
  };
}

const predictionFor = cached(predictNames);

/** False only when the generated rig will surely have no bone of this name. */
export function mayGenerate(metarig: Metarig, name: string): boolean {
  return predictionFor(metarig)(name);
}

/** What to say about a name that the generated rig lacks. */
export function adviceOn({ rig }: Metarig, name: string): string {
  return rig.bone(name)
    ? `The metarig's "${name}" becomes "ORG-${name}" in the generated rig; use that, or one of its controls.`
    : "Use the name that the bone has in the generated rig.";
}
