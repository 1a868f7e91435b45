import type { output } from "zod";
import type { SchemaKit } from "../../src/core/config/schema-kit.js";
import { cached } from "../../src/core/memo.js";
import type { Linked } from "../../src/scene/links.js";
import { type Rig, type RigBone, rigsIn } from "../../src/scene/rig.js";
import type { HasProperties } from "../../src/scene/scene.js";
import { Settings } from "../../src/scene/settings.js";

/** A path as the project lists it, however it was typed. */
export const projectPath = (file: string): string => file.replaceAll("\\", "/").replace(/^(\.?\/)+/, "");

export const declaredMap = (z: SchemaKit) =>
  z.strictObject({
    performer: z.string().min(1).describe("The armature object that holds the captured motion."),
    performerFile: z
      .string()
      .min(1)
      .optional()
      .describe("The file that holds it, from the project's root. By default, the character's file."),
    character: z.string().min(1).describe("The armature object that receives the motion."),
    characterFile: z
      .string()
      .min(1)
      .optional()
      .describe("The file that holds it. By default, every file with a rig of that name."),
    bones: z.record(z.string(), z.string()).describe("The character's bone for each of the performer's."),
    feet: z
      .array(z.string())
      .optional()
      .meta({ default: [] })
      .describe("The performer's feet, where their names do not say so."),
  });

export type DeclaredMap = output<ReturnType<typeof declaredMap>>;

/** A map between two rigs. An end that is unset is not at hand. */
export interface BoneMap {
  performer?: Rig;
  character?: Rig;
  /** The rig of this file that findings are reported on. */
  owner: Rig;
  /** `config`, or the property of the Motion Capture Tools add-on that holds it. */
  source: "config" | "map" | "reverseMap";
  links: { from: string; to: string }[];
  /** The performer's bones that are marked as feet. */
  feet: string[];
}

/** A script may have written the add-on's properties as custom ones. */
export const stored = (thing: HasProperties, key: string): Settings =>
  new Settings(thing.registered.has(key) ? thing.registered : thing.custom);

export const rigNamed = (blend: Linked | undefined, name: string): Rig | undefined =>
  blend && rigsIn(blend).find((rig) => rig.name === name);

/** The add-on works on whichever two rigs are selected, so the other one is that with most of the names. */
function partnerOf(rig: Rig, names: string[], least: number): Rig | undefined {
  const others = rigsIn(rig.home).filter((other) => other.armature !== rig.armature);
  const scores = others.map((other) => names.filter((name) => other.bone(name)).length);
  return others[scores.indexOf(scores.reduce((most, score) => Math.max(most, score), others.length > 1 ? 1 : least))];
}

const isFoot = (bone: RigBone): boolean => stored(bone.rest, "foot").flag("foot");

const bonesWith = (rig: Rig, key: string): RigBone[] =>
  rig.bones.filter(({ rest }) => rest.registered.has(key) || rest.custom.has(key));

const storedMaps = cached((blend: Linked): BoneMap[] => {
  const maps: BoneMap[] = [];
  const rigs = rigsIn(blend).filter((rig) => rig.local);
  for (const performer of rigs) {
    const links = bonesWith(performer, "map")
      .map(({ name, rest }) => ({ from: name, to: stored(rest, "map").text("map") }))
      .filter(({ to }) => to);
    if (links.length === 0) continue;
    const character = partnerOf(
      performer,
      links.map(({ to }) => to),
      0,
    );
    const feet = performer.bones.filter(isFoot).map(({ name }) => name);
    maps.push({ performer, character, owner: performer, source: "map", links, feet });
  }
  for (const character of rigs) {
    const links = bonesWith(character, "reverseMap").flatMap(({ name, rest }) =>
      stored(rest, "reverseMap")
        .list("reverseMap")
        .map((entry) => ({ from: entry.text("name"), to: name })),
    );
    if (links.length === 0) continue;
    const forward = maps.find((map) => map.character === character);
    const performer =
      forward?.performer ??
      partnerOf(
        character,
        links.map(({ from }) => from),
        1,
      );
    maps.push({ performer, character, owner: character, source: "reverseMap", links, feet: [] });
  }
  return maps;
});

function resolveMap(declared: DeclaredMap, blend: Linked, others: ReadonlyMap<string, Linked>): BoneMap | undefined {
  const { performerFile, characterFile, feet = [] } = declared;
  if (characterFile && projectPath(characterFile) !== blend.file) return undefined;
  const elsewhere = performerFile && projectPath(performerFile) !== blend.file;
  const performer = rigNamed(elsewhere ? others.get(projectPath(performerFile)) : blend, declared.performer);
  const character = rigNamed(blend, declared.character);
  // With a performer's file declared, the file that makes the character answers for the map.
  const owner = character?.local ? character : elsewhere || (performerFile && !character) ? undefined : performer;
  const links = Object.entries(declared.bones).map(([from, to]) => ({ from, to }));
  return owner && { performer, character, owner, source: "config", links, feet };
}

export function mapsIn(blend: Linked, others: ReadonlyMap<string, Linked>, declared: DeclaredMap[]): BoneMap[] {
  return [...declared.flatMap((map) => resolveMap(map, blend, others) ?? []), ...storedMaps(blend)];
}

/** Leaves out a `reverseMap` that only mirrors a `map`: the add-on rebuilds it from that. */
export const distinctMaps = (maps: BoneMap[]): BoneMap[] =>
  maps.filter(
    (map) =>
      map.source !== "reverseMap" ||
      !maps.some(({ source, character }) => source === "map" && character === map.character),
  );

/** The links whose two ends exist. */
export function soundLinks({ performer, character, links }: BoneMap): Map<RigBone, RigBone> {
  return new Map(
    links.flatMap(({ from, to }) => {
      const [source, target] = [performer?.bone(from), character?.bone(to)];
      return source && target ? [[source, target] as const] : [];
    }),
  );
}
