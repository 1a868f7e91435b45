import { groupBy } from "../../src/core/memo.js";
import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { quote } from "../../src/core/words.js";
import type { RigBone } from "../../src/scene/rig.js";
import { apparentSideOf, flipName, type SideMark, sideOf } from "../../src/scene/sides.js";
import { type Fault, reportFaults } from "../_rig/gather.js";
import { atBone } from "../_rig/wording.js";
import { authoredRigsIn, type Sided, sidedBonesOf } from "./_pairs.js";

function restyled({ stem, side }: SideMark, style: string): string {
  const [, plain = stem, number = ""] = /^(.*?)(\.\d+)?$/s.exec(stem) ?? [];
  const left = style.replace("*", () => plain);
  return (side === "left" ? left : flipName(left)) + number;
}

const spelling = (style: string, mark: SideMark): string =>
  restyled({ ...mark, stem: "****" }, style).replace("****", "*");

const commonestIn = (sided: readonly Sided[]): string | undefined =>
  [...groupBy(sided, ({ mark }) => mark.style)].sort((a, b) => b[1].length - a[1].length)[0]?.[0];

/** Fewer sided bones than this are a slip rather than a convention. */
const LEAST_LAYER = 8;

export default defineRule({
  id: "bone/side-style",
  input: "scene",
  severity: "warning",
  summary: "A rig should spell left and right in one way.",
  explanation: `
Blender pairs \`hand.L\` only with \`hand.R\`, never with \`hand_R\` or \`hand.r\`. Where styles are mixed, pairs break, and
scripts and retargeting tools that look for one style miss the rest.

Rename the bones to the style that the rest of the rig uses, or that \`style\` names.

A rig that keeps to one style, or to one for its skeleton and one for its controls, stays quiet. So do generated rigs.
With \`unflippable\`, names such as \`arm.L.ik\` and
\`arm_L_01\` are reported too: a person sees a side in them, and Blender does not.
`,
  options: {
    style: option(
      "How the left side is spelt, with `*` for the rest: `*.L`, `*_l`, `Left*`. By default each rig's commonest.",
      (z) =>
        z
          .string()
          .refine(
            (style) => sideOf(style.replace("*", "bone"))?.style === style,
            "must be a left side that Blender can flip, such as *.L, *_l or Left*",
          ),
    ),
    unflippable: option("Also report pairs whose side Blender cannot see.", (z) => z.boolean(), false),
  },
  presets: { strict: { unflippable: true } },
  check({ blend, options, report }) {
    for (const rig of authoredRigsIn(blend)) {
      const sided = sidedBonesOf(rig);
      const style = options.style ?? commonestIn(sided) ?? "*.L";
      // A game skeleton keeps its engine's style under controls that keep Blender's.
      const [deformers, controls] = [true, false].map((deform) => {
        const layer = sided.filter(({ bone }) => bone.rest.deform === deform);
        return options.style ?? (layer.length >= LEAST_LAYER ? commonestIn(layer) : undefined) ?? style;
      });
      const styleFor = ({ rest }: RigBone): string => (rest.deform ? deformers : controls) ?? style;
      const faults = sided
        .filter(({ bone, mark }) => mark.style !== styleFor(bone))
        .sort((a, b) => Number(!a.misspelt) - Number(!b.misspelt))
        .map(({ bone, mark, misspelt }): Fault => {
          const effect = misspelt ? `, so Blender does not pair it with ${quote(misspelt.name)}` : "";
          return {
            ...atBone(rig, bone),
            message: `Bone ${quote(bone.name)} spells its side as ${spelling(mark.style, mark)} where ${options.style ? "this project" : quote(rig.name)} uses ${spelling(styleFor(bone), mark)}${effect}.`,
            help: `Rename it to ${quote(restyled(mark, styleFor(bone)))}.`,
          };
        });
      for (const bone of options.unflippable ? rig.bones : []) {
        const mark = sideOf(bone.name) ? undefined : apparentSideOf(bone.name);
        if (!mark || !rig.bone(mark.twin)) continue;
        const message = `Blender sees no side in ${quote(bone.name)}, so it does not mirror it to ${quote(mark.twin)}.`;
        faults.push({ ...atBone(rig, bone), message, help: `Rename it to ${quote(restyled(mark, styleFor(bone)))}.` });
      }
      reportFaults(report, "bone", faults, 1);
    }
  },
});
