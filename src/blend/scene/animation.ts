import { crc32 } from "node:zlib";
import { appended } from "../../core/lists.js";
import type { ActionUse, Animation, Driver, DriverVariable } from "../../scene/scene.js";
import type { BlendFile } from "../sdna/file.js";
import { finite, type Struct } from "../sdna/struct.js";
import { DRIVER_TYPES, UNKNOWN, VARIABLE_TYPES } from "./identifiers.js";
import { keysOf } from "./keys.js";
import { refOfType, refTo } from "./refs.js";
import { upgraded } from "./upgrades.js";

export const CURVE_MUTED_BIT = 4;
const TRACK_MUTED_BIT = 2;
const STRIP_MUTED_BIT = 12;
const USE_SELF_BIT = 6;
const USE_FALLBACK_BIT = 0;
const TARGET_SPACE = 0b1100;

export const hasSlots = (file: BlendFile): boolean => file.since(404, 2);

export function actionUse(owner: Struct, action: string, slot: string): ActionUse | undefined {
  const ref = refOfType(owner.id(action), "AC");
  return ref && { action: ref, slot: hasSlots(owner.file) ? owner.int(slot) : undefined };
}

/** Unset when nothing is animated or driven. */
export function animationOf(data: Struct | undefined): Animation | undefined {
  if (!data) return undefined;
  const action = actionUse(data, "action", "slot_handle");
  const strips = data.list("nla_tracks", "NlaTrack").flatMap(stripsOf);
  const drivers = driversOf(data);
  return action || strips.length > 0 || drivers.length > 0 ? { action, strips, drivers } : undefined;
}

/** A meta strip is replaced by the strips inside it. */
function stripsOf(track: Struct): Animation["strips"] {
  const name = track.text("name");
  const strips: Animation["strips"] = [];
  const inside = (parent: Struct, muted: boolean) =>
    parent.list("strips", "NlaStrip").map((strip) => ({ strip, muted: muted || strip.bit("flag", STRIP_MUTED_BIT) }));
  const pending = inside(track, track.bit("flag", TRACK_MUTED_BIT));
  for (const { strip, muted } of pending) {
    const use = actionUse(strip, "act", "action_slot_handle");
    if (use) strips.push({ ...use, track: name, name: strip.text("name"), muted });
    for (const child of inside(strip, muted)) pending.push(child);
  }
  return strips;
}

export const driversOf = (data: Struct | undefined): Driver[] =>
  data
    ?.list("drivers", "FCurve")
    .map(driverOf)
    .filter((driver) => driver !== undefined) ?? [];

function driverOf(curve: Struct): Driver | undefined {
  const driver = curve.follow("driver");
  if (!driver) return undefined;
  const numbers = curve.file.onDemand ? undefined : curve.list("modifiers", "FModifier").flatMap(coefficientsOf);
  const variables = driver.list("variables", "DriverVar").map((variable) => variableOf(variable, numbers));
  return upgraded(curve.file, {
    path: curve.text("rna_path"),
    index: curve.int("array_index"),
    muted: curve.bit("flag", CURVE_MUTED_BIT),
    type: DRIVER_TYPES[driver.int("type")] ?? UNKNOWN,
    expression: driver.text("expression"),
    useSelf: driver.bit("flag", USE_SELF_BIT),
    variables,
    digest: numbers && crc32(new Float32Array(numbers), keysOf(curve).digest),
  });
}

function coefficientsOf(modifier: Struct): number[] {
  const generator = modifier.follow("data");
  const table = generator?.table("coefficients", 4, generator.int("arraysize"));
  if (!table) return [];
  const { file } = modifier;
  file.records.spend(table.count >> 3);
  return Array.from({ length: table.count }, (_, i) =>
    finite(table.view.getFloat32(table.at + 4 * i, file.littleEndian)),
  );
}

/** Adds the channel and space of each target to `numbers`. */
function variableOf(variable: Struct, numbers: number[] | undefined): DriverVariable {
  const type = VARIABLE_TYPES[variable.int("type")] ?? UNKNOWN;
  let targets: DriverVariable["targets"] = [];
  for (let index = 0; index < (type.endsWith("_DIFF") ? 2 : 1); index++) {
    const target = variable.part("targets", index);
    if (!target) break;
    numbers?.push(target.int("transChan"), target.int("rotation_mode"), target.int("flag") & TARGET_SPACE);
    targets = appended(targets, {
      id: refTo(target.id("id")),
      path: target.text("rna_path"),
      bone: target.text("pchan_name"),
      hasFallback: target.bit("options", USE_FALLBACK_BIT),
    });
  }
  return { name: variable.text("name"), type, targets };
}
