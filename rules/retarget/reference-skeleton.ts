import { option } from "../../src/core/option.js";
import { defineRule } from "../../src/core/rule.js";
import { count, examples, quote } from "../../src/core/words.js";
import type { Linked } from "../../src/scene/links.js";
import { angleBetween, column, distance } from "../../src/scene/math.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { type Rig, type RigBone, rigsIn } from "../../src/scene/rig.js";
import { projectPath } from "./_maps.js";

const MOST_ROLL = Math.PI / 180;

/** The reference, or why there is none. */
function referenceIn(blend: Linked | undefined, name: string | undefined): Rig | string {
  if (!blend) return "is missing or unreadable";
  const all = rigsIn(blend);
  const [rig, second] = all.filter((each) =>
    name === undefined ? all.length === 1 || !isMetarig(each) : each.name === name,
  );
  if (second) return "has several armatures, and the rig option does not choose one";
  return rig ?? `has no armature${name === undefined ? "" : ` ${quote(name)}`}`;
}

function restsApart({ rest: own }: RigBone, { rest: model }: RigBone, tolerance: number): boolean {
  const shift = Math.max(distance(own.head, model.head), distance(own.tail, model.tail));
  return shift > tolerance || angleBetween(column(own.matrix, 0), column(model.matrix, 0)) > MOST_ROLL;
}

export default defineRule({
  id: "retarget/reference-skeleton",
  input: "scene",
  severity: "error",
  summary: "Rigs match the declared reference skeleton.",
  explanation: `
Characters can share animation only while they share a skeleton. Declare the one that they follow:

\`\`\`yaml
rules:
  retarget/reference-skeleton: { file: rigs/base.blend, rig: BaseRig }
\`\`\`

A rig in another file is compared when it has the reference's name or at least half of its bones, so props stay quiet.
Name the rigs in \`rigs\` to be exact, or use \`["*"]\` with \`overrides\` for every rig in some folders. It must have the same
bones with the same parents. With \`tolerance\`, its rest pose must match as well.

Restore the bones, or allow additions with \`extraBones\`. A reference that cannot be read is reported, never passed.
`,
  options: {
    file: option("The .blend file that holds the reference, from the project's root.", (z) => z.string().min(1)),
    rig: option("Its armature object, where the file has several.", (z) => z.string().min(1)),
    rigs: option(
      "The armature objects that must match, or `*` for all. By default, those that resemble the reference.",
      (z) => z.array(z.string()),
    ),
    extraBones: option("Allow bones that the reference lacks.", (z) => z.boolean(), false),
    tolerance: option(
      "Compare rest poses too: how far a head or tail may be from the reference's. Axes may differ by one degree.",
      (z) => z.number().min(0),
    ),
  },
  reads: ({ file }) => (file ? [projectPath(file)] : []),
  check({ blend, others, options, report }) {
    if (!options.file) return;
    const path = projectPath(options.file);
    const isHome = path === blend.file;
    const rigs = rigsIn(blend).filter(({ local }) => local);
    if (rigs.length === 0 && !isHome) return;
    const reference = referenceIn(isHome ? blend : others.get(path), options.rig);
    if (typeof reference === "string") {
      report({
        subject: [path],
        message: `The reference skeleton cannot be compared: ${quote(path)} ${reference}.`,
        help: "Correct the file and rig options of retarget/reference-skeleton.",
      });
      return;
    }
    const isMeant = (rig: Rig): boolean =>
      options.rigs
        ? options.rigs.includes(rig.name) || (options.rigs.includes("*") && !isMetarig(rig))
        : rig.name === reference.name ||
          reference.bones.filter(({ name }) => rig.bone(name)).length * 2 >= reference.bones.length;
    for (const rig of isHome ? [] : rigs.filter(isMeant)) {
      const say = (aspect: string, bones: RigBone[], text: string, help: string): void => {
        const items = bones.map(({ name }) => name);
        if (items.length === 0) return;
        report({
          subject: [rig.name, aspect],
          message: `${quote(rig.name)} ${text.replace("#", count(items.length, "bone"))} the reference ${quote(reference.name)} in ${path} (${examples(items)}), so shared animation will not fit it.`,
          help,
          items,
          marks: [{ object: rig.name, bones: items }],
        });
      };
      const differing = (differs: (own: RigBone, model: RigBone) => boolean): RigBone[] =>
        rig.bones.filter((bone) => {
          const model = reference.bone(bone.name);
          return model && differs(bone, model);
        });
      const missing = reference.bones.filter(({ name }) => !rig.bone(name));
      const extra = options.extraBones ? [] : rig.bones.filter(({ name }) => !reference.bone(name));
      // Under a bone that is missing or renamed, the other parent is the same fault.
      const moved = differing(
        (own, { parent }) => own.parent?.name !== parent?.name && (!parent || rig.bone(parent.name) !== undefined),
      );
      const [first] = moved;
      const parent = first && reference.bone(first.name)?.parent;
      say("missing bones", missing, "lacks # of", "Restore them, under the reference's names.");
      say("extra bones", extra, "adds # to", "Rename or remove them, or set the rule's extraBones option.");
      say(
        "parents",
        moved,
        "has # with another parent than in",
        parent
          ? `Parent ${quote(first.name)} to ${quote(parent.name)}.`
          : `Clear the parent of ${quote(first?.name ?? "")}.`,
      );
      const { tolerance } = options;
      if (tolerance === undefined) continue;
      say(
        "rest pose",
        differing((own, model) => restsApart(own, model, tolerance)),
        "has # at another rest pose than in",
        "Give them the reference's heads, tails and rolls.",
      );
    }
  },
});
