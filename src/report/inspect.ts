import { groupBy } from "../core/memo.js";
import { count, examples, join, quote } from "../core/words.js";
import { curvesOf, frameRange } from "../diff/actions.js";
import { animatedBlocks, objectNamer, playedBy, rigRefsOf, shapeKeysOf } from "../diff/blocks.js";
import { constraintFacts, refText } from "../diff/facts.js";
import { SAME_NAMES } from "../diff/names.js";
import { poseBoneOf } from "../scene/data-path.js";
import type { Linked, LinkedLibrary } from "../scene/links.js";
import { type Rig, type RigBone, rigOf, type Skin, skinsIn, weightedCounts } from "../scene/rig.js";
import type { Constraint, Scene, SceneObject } from "../scene/scene.js";
import { terminalText } from "./escape.js";
import { versionText } from "./inspect-document.js";
import { type Paint, paintOf } from "./paint.js";

export { inspectDocument } from "./inspect-document.js";

/** Deeper bones stop moving right and show their depth, so that a long chain's output stays in line with its size. */
const MAX_INDENT = 24;

const heading = (paint: Paint, kind: string, name: string, notes: (string | false | undefined)[]): string =>
  `${paint.bold(kind)} ${paint.cyan(terminalText(name))}  ${paint.dim(terminalText(notes.filter(Boolean).join(", ")))}`.trimEnd();

function constraintText(constraint: Constraint, rig: string): string {
  const facts = constraintFacts(constraint, SAME_NAMES, rig);
  const notes = [
    facts.pole && `pole ${facts.pole}`,
    facts["chain length"] && `chain ${facts["chain length"]}`,
    constraint.influence !== 1 && `influence ${facts.influence}`,
    constraint.muted && "muted",
  ].filter(Boolean);
  return [`${constraint.type}${facts.target ? ` → ${facts.target}` : ""}`, ...notes].join(", ");
}

function boneTree(rig: Rig, paint: Paint): string[] {
  const lastRoot = rig.bones.findLast(({ parent }) => !parent);
  const below = new Map<RigBone | undefined, { prefix: string; depth: number }>();
  return rig.bones.map((bone) => {
    const { prefix, depth } = below.get(bone.parent) ?? { prefix: "", depth: 0 };
    const last = bone === (bone.parent ? bone.parent.children.at(-1) : lastRoot);
    below.set(bone, { prefix: depth < MAX_INDENT ? prefix + (last ? "   " : "│  ") : prefix, depth: depth + 1 });
    const notes = [
      !bone.rest.deform && "no deform",
      bone.rest.segments > 1 && `${bone.rest.segments} segments`,
      depth > MAX_INDENT && `child of ${quote(bone.parent?.name ?? "")}`,
    ].filter(Boolean);
    const constraints = (bone.pose?.constraints ?? []).map((constraint) => `[${constraintText(constraint, rig.name)}]`);
    return [
      paint.dim(`${prefix}${last ? "└─" : "├─"} `) + terminalText(bone.name),
      notes.length > 0 && paint.dim(terminalText(`(${notes.join(", ")})`)),
      constraints.length > 0 && paint.yellow(terminalText(constraints.join(" "))),
    ]
      .filter(Boolean)
      .join("  ");
  });
}

function armatureLines(blend: Linked, object: SceneObject, paint: Paint): string[] {
  const rig = rigOf(blend, object);
  const drivers = object.animation?.drivers.length ?? 0;
  const source = object.overrides ?? (object.data?.library === undefined ? undefined : object.data);
  const notes = [
    rig ? count(rig.bones.length, "bone") : "its bones are in a library that is not at hand",
    rig && `${rig.bones.filter(({ rest }) => rest.deform).length} deforming`,
    drivers > 0 && count(drivers, "driver"),
    source && `based on ${refText(source, SAME_NAMES)}`,
  ];
  return [heading(paint, "Armature", object.name, notes), ...(rig ? boneTree(rig, paint) : [])];
}

function meshLines(scene: Scene, { object, mesh, bindings }: Skin, paint: Paint): string[] {
  const rigs = rigRefsOf(object).map(({ name }) => quote(name));
  const counts = weightedCounts(object, mesh);
  const width = (object.vertexGroups ?? []).reduce((most, { length }) => Math.max(most, length), 0);
  const groups = (object.vertexGroups ?? []).map((name, index) => {
    const size = counts ? count(counts[index] ?? 0, "vertex", "vertices") : "";
    const boneless = bindings.length > 0 && bindings.every(({ rig }) => rig && !rig.bone(name));
    return `  ${terminalText(name.padEnd(width))}  ${paint.dim(size + (boneless ? " (no bone)" : ""))}`;
  });
  const keys = shapeKeysOf(scene, object)?.keys.map(({ name }) => quote(name));
  const notes = [
    mesh?.geometry ? count(mesh.geometry.vertexCount, "vertex", "vertices") : "its geometry is in a library",
    groups.length > 0 && count(groups.length, "vertex group"),
    rigs.length > 0 && `deformed by ${join(rigs)}`,
    object.parentType === "BONE" && object.parent && `child of bone ${quote(object.parentBone)}`,
  ];
  return [
    heading(paint, "Mesh", object.name, notes),
    ...groups,
    ...(keys ? [`  ${paint.bold("Shape keys")} ${terminalText(keys.join(", "))}`] : []),
  ];
}

function actionLines(scene: Scene, paint: Paint): string[] {
  const named = objectNamer(scene);
  const plays = animatedBlocks(scene).flatMap(({ ref, animation }) =>
    playedBy(animation).map((action) => ({ action, player: named(ref) })),
  );
  const players = groupBy(plays, ({ action }) => (action.library === undefined ? action.name : undefined));
  return scene.actions.map((action) => {
    const curves = curvesOf(action);
    const bones = new Set(curves.flatMap(({ path }) => poseBoneOf(path)?.name ?? [])).size;
    const [frames, users] = [frameRange(curves), players.get(action.name)?.map(({ player }) => player)];
    return heading(paint, "Action", action.name, [
      frames && `frames ${frames}`,
      !scene.legacyAnimation && count(curves.length, "curve") + (bones > 0 ? ` on ${count(bones, "bone")}` : ""),
      users && `played by ${examples([...new Set(users)])}`,
      action.fakeUser && "fake user",
    ]);
  });
}

function libraryLines({ library, match, file }: LinkedLibrary, paint: Paint): string[] {
  const whereabouts = { missing: "missing", outside: "outside the project", packed: "packed" }[match as string];
  return [
    heading(paint, "Library", library.path, [whereabouts ?? (match === "exact" ? file : `probably ${file}`)]),
    ...[...groupBy(library.items, ({ type }) => type)].map(
      ([type, items]) =>
        `  ${type.toLowerCase()} ${terminalText(
          examples(
            items.map(({ name }) => name),
            8,
          ),
        )}`,
    ),
  ];
}

/** A file's rigs as bone trees, then its meshes, actions and libraries. */
export function renderInspect(blend: Linked, { colour }: { colour: boolean }): string {
  const paint = paintOf(colour);
  const { scene } = blend;
  const meshes = skinsIn(blend).map((skin) => meshLines(scene, skin, paint));
  const blocks = [
    ...scene.objects.filter(({ type }) => type === "ARMATURE").map((object) => armatureLines(blend, object, paint)),
    ...meshes.filter(({ length }) => length > 1),
    meshes.filter(({ length }) => length === 1).flat(),
    actionLines(scene, paint),
    ...blend.libraries.map((library) => libraryLines(library, paint)),
  ].filter(({ length }) => length > 0);
  const title = `${paint.bold(paint.underline(terminalText(blend.file)))}  ${paint.dim(`saved by Blender ${versionText(scene.version)}`)}`;
  const body =
    blocks.length > 0 ? blocks.map((lines) => lines.join("\n")) : ["No armatures, meshes, actions or links."];
  return `${[title, ...body].join("\n\n")}\n`;
}
