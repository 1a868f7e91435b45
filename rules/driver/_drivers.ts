import { flatMapped } from "../../src/core/lists.js";
import { cached } from "../../src/core/memo.js";
import { quote } from "../../src/core/words.js";
import { isListed, LISTS, type Owner, ownersIn } from "../../src/scene/animated.js";
import { poseBoneOf } from "../../src/scene/data-path.js";
import { type Gap, gapIn } from "../../src/scene/gaps.js";
import type { Linked } from "../../src/scene/links.js";
import { isMetarig } from "../../src/scene/metarig.js";
import { resolve, rigAt, rigsIn } from "../../src/scene/rig.js";
import type { DataBlock, Driver, DriverVariable } from "../../src/scene/scene.js";
import type { Fault } from "../_rig/gather.js";
import { adviceFor, lackOf, likelyFor } from "../_rig/wording.js";

export interface Driven {
  owner: Owner;
  driver: Driver;
  /** Why the property that it drives does not exist. */
  gap?: Gap;
}

/** An override holds stale copies of its library's drivers. Its own are those that read something from elsewhere. */
function isCopied(blend: Linked, { block }: Owner, driver: Driver): boolean {
  if (!block.overrides) return false;
  const library = block.overrides.library;
  return driver.variables.every(({ targets }) =>
    targets.every(({ id }) => {
      if (!id || !isListed(id.type)) return true;
      const target: DataBlock | undefined = resolve(blend, LISTS[id.type], id)?.item;
      return (id.library ?? target?.overrides?.library) === library || id.type === "KEY";
    }),
  );
}

/** The drivers that are made in this file and meant to run. */
export const driversIn = cached((blend: Linked): Driven[] => {
  const templates = new Set<DataBlock>(
    rigsIn(blend).flatMap((rig) => (isMetarig(rig) ? [rig.object, rig.armature] : [])),
  );
  const overriddenKeys = new Set(blend.scene.meshes.map(({ overrides, shapeKeys }) => overrides && shapeKeys?.name));
  return flatMapped(ownersIn(blend), (owner) => {
    const { ref, block, name } = owner;
    if (templates.has(block) || (ref.type === "KEY" && overriddenKeys.has(ref.name))) return [];
    return (block.animation?.drivers ?? [])
      .filter((driver) => !driver.muted && !isCopied(blend, owner, driver))
      .map((driver) => ({ owner, driver, gap: gapIn(blend, ref, driver.path, name) }));
  });
});

export function atDriver({ owner, driver }: Driven): Pick<Fault, "object" | "path" | "marks"> {
  const bone = poseBoneOf(driver.path)?.name;
  return {
    object: owner.name,
    path: [driver.path],
    marks: [{ object: owner.name, bones: bone === undefined ? [] : [bone] }],
  };
}

export const nameOfDriver = ({ owner, driver }: Driven): string => `driver of ${driver.path} on ${quote(owner.name)}`;

function gapsOf(blend: Linked, { type, targets }: DriverVariable): Gap[] {
  return flatMapped(targets, ({ id, path, bone, hasFallback }) => {
    if (!id || type === "CONTEXT_PROP") return [];
    if (type === "SINGLE_PROP") return (!hasFallback && gapIn(blend, id, path)) || [];
    // The bone's name stays behind when the target changes to another kind of object.
    const lacksIt = bone !== "" && rigAt(blend, id) && !rigAt(blend, id)?.bone(bone);
    return (lacksIt && gapIn(blend, id, `pose.bones["${bone.replace(/["\\]/g, "\\$&")}"]`)) || [];
  });
}

/** The drivers with something missing, and what is missing for each of their variables. */
const brokenIn = cached((blend: Linked) =>
  driversIn(blend)
    .map((driven) => ({ driven, gaps: driven.gap ? [] : driven.driver.variables.map((each) => gapsOf(blend, each)) }))
    .filter(({ driven, gaps }) => driven.gap ?? gaps.some(({ length }) => length > 0)),
);

/** Drivers that read or drive something of the given kinds which is not there. */
export function gapFaults(blend: Linked, ...kinds: Gap["kind"][]): Fault[] {
  return brokenIn(blend).flatMap(({ driven, gaps }): Fault[] => {
    const describe = (gap: Gap): string => `${gap.kind} ${quote(gap.name)}, but ${lackOf(blend, gap)}`;
    if (driven.gap) {
      if (!kinds.includes(driven.gap.kind)) return [];
      const likely = likelyFor(driven.gap);
      return [
        {
          ...atDriver(driven),
          ...(!driven.gap.linked && likely === undefined && { severity: "warning" }),
          cause: `${driven.gap.holder}/${driven.gap.name}`,
          message: `The ${nameOfDriver(driven)} needs ${describe(driven.gap)}, so it drives nothing.`,
          help: adviceFor(likely, "In the Drivers editor, change its path to name", "Delete it in the Drivers editor."),
        },
      ];
    }
    return flatMapped(driven.driver.variables, (variable, index) =>
      (gaps[index] ?? [])
        .filter(({ kind }) => kinds.includes(kind))
        .map((gap) => ({
          ...atDriver(driven),
          cause: `${gap.holder}/${gap.name}`,
          message: `Variable ${quote(variable.name)} in the ${nameOfDriver(driven)} reads ${describe(gap)}, so the driver does not work.`,
          help: adviceFor(likelyFor(gap), "Point the variable at", `Point the variable at a ${gap.kind} that exists.`),
        })),
    );
  });
}
