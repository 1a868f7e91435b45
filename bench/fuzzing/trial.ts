import { deepStrictEqual } from "node:assert";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { PRESET_NAMES } from "../../rules/presets/index.js";
import { readScene, skimScene } from "../../src/blend/read.js";
import { SCENE_CODES } from "../../src/blend/scene/assemble.js";
import { Config } from "../../src/core/config/config.js";
import { FileError } from "../../src/core/errors.js";
import type { Finding } from "../../src/core/finding.js";
import { judgeScene, rigRules } from "../../src/core/run/judge.js";
import { diffScenes } from "../../src/diff/diff.js";
import type { Scene } from "../../src/scene/scene.js";
import { type Parts, putTogether, takeApart, unpackFile } from "./blocks.js";
import { Dice, damageBytes, MUTATIONS } from "./mutate.js";

const FIXTURES = fileURLToPath(new URL("../../test/blend/fixtures", import.meta.url));
const KEPT = new Set([...SCENE_CODES, "ID", "GLOB", "DNA1", "ENDB"]);

/** Enough for one constraint of each type. The rest of an object is more of the same. */
const LONGEST_RUN = 90;

export interface Specimen {
  name: string;
  parts: Parts;
  packed: Buffer[];
  scene: Scene;
}

/** The fixtures without their windows, so that damage lands on what the reader reads. */
export async function specimens(): Promise<Specimen[]> {
  const all: Specimen[] = [];
  for (const name of readdirSync(FIXTURES, { recursive: true, encoding: "utf8" }).sort()) {
    if (!name.endsWith(".blend")) continue;
    const whole = takeApart(await unpackFile(join(FIXTURES, name)));
    let run = 0;
    const kept = whole.blocks.filter(({ code, owner }) => {
      run = code === "DATA" ? run + 1 : 0;
      return KEPT.has(owner) && (owner !== "OB" || run <= LONGEST_RUN);
    });
    const parts = takeApart(putTogether(whole, kept));
    const packed = [readFileSync(join(FIXTURES, name)), gzipSync(parts.bytes)];
    all.push({ name, parts, packed, scene: await readScene(parts.bytes) });
  }
  return all;
}

/** The input that a seed stands for. */
export function inputFor(seed: number, from: readonly Specimen[]): { specimen: Specimen; bytes: Buffer } {
  const dice = new Dice(seed);
  const specimen = dice.pick(from);
  const kind = dice.below(100);
  if (kind < 4) return { specimen, bytes: damageBytes(dice.pick(specimen.packed), dice) };
  if (kind < 12) return { specimen, bytes: damageBytes(specimen.parts.bytes, dice) };
  const bytes = Buffer.from(specimen.parts.bytes);
  const mutations = Object.values(MUTATIONS);
  for (let left = 2 ** dice.below(6); left > 0; left--) dice.pick(mutations)(bytes, specimen.parts, dice);
  return { specimen, bytes };
}

function assertFinite(value: unknown): void {
  if (typeof value === "number" && !Number.isFinite(value)) throw new Error(`The Scene holds ${value}.`);
  if (typeof value !== "object" || value === null) return;
  for (const inner of value instanceof Map ? value.values() : Object.values(value)) assertFinite(inner);
}

function assertNoLoop(items: readonly (readonly [name: string, parent: string | undefined])[]): void {
  const parents = new Map(items);
  for (const [first] of items) {
    let steps = 0;
    for (let name = parents.get(first); name !== undefined; name = parents.get(name)) {
      if (++steps > items.length) throw new Error(`"${first}" is its own ancestor.`);
    }
  }
}

function assertSound(scene: Scene): void {
  assertFinite(scene);
  assertNoLoop(
    scene.objects.map(({ name, parent }) => [name, parent?.library === undefined ? parent?.name : undefined]),
  );
  for (const { bones, collections } of scene.armatures) {
    for (const list of [bones, collections]) assertNoLoop(list.map(({ name, parent }) => [name, parent]));
  }
}

/** A fault with a cause is an exception that the reader caught but did not foresee. */
function foreseenCause(error: unknown): string {
  if (!(error instanceof FileError) || error.cause) throw error;
  return error.fault.cause;
}

const everyRule = new Config({}, PRESET_NAMES);

/**
 * Reads one damaged input, and with `judge` checks its Scene and runs every rig rule and the diff on it,
 * and the rules on its skimmed Scene too.
 * Returns `scene` or the fault's cause, and throws on anything else.
 */
export async function trial(seed: number, from: readonly Specimen[], judge: boolean): Promise<string> {
  const { specimen, bytes } = inputFor(seed, from);
  const rules = await rigRules();
  const findingsOf = (scene: Scene): Finding[] =>
    judgeScene(rules, { file: "damaged.blend", scene, libraries: [] }, everyRule).findings;
  const scene = await readScene(bytes, { surface: true }).catch(foreseenCause);
  const skimmed = judge ? await skimScene(bytes, findingsOf).catch(foreseenCause) : undefined;
  if (typeof scene === "string") return scene;
  if (!judge) return "scene";
  assertSound(scene);
  const findings = findingsOf(scene);
  deepStrictEqual(skimmed, findings);
  const garbled = findings.find(({ message }) => /\b(NaN|Infinity|undefined)\b/.test(message));
  if (garbled) throw new Error(`${garbled.rule} says: ${garbled.message}`);
  diffScenes(specimen.scene, scene);
  return "scene";
}
