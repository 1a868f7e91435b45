import { readdirSync } from "node:fs";
import { describe, expect, it } from "vitest";
import { PRESET_NAMES } from "../../rules/presets/index.js";
import { readScene, skimScene } from "../../src/blend/read.js";
import { Config } from "../../src/core/config/config.js";
import { judgeScene, rigRules } from "../../src/core/run/judge.js";
import { describeWith } from "../support/needs.js";
import { corpusFiles, inCorpus } from "./corpus.js";
import { blockOf, FIXTURES, fixture, named, partsOf, pointTo } from "./support.js";

const rules = await rigRules();
const everyRule = new Config({}, PRESET_NAMES);
const judge = (scene) => judgeScene(rules, { file: "a.blend", scene, libraries: [] }, everyRule);

/** A plain copy of `skimmed`, made by asking it for all that `whole` has. */
function copy(skimmed, whole) {
  if (typeof skimmed !== "object" || ArrayBuffer.isView(skimmed)) return skimmed;
  if (Array.isArray(skimmed)) return skimmed.map((item, index) => copy(item, whole[index]));
  if (skimmed instanceof Map) return new Map([...skimmed].map(([key, value]) => [key, copy(value, whole.get(key))]));
  const partOf = (key) => (key === "digest" ? (skimmed.digest ?? whole.digest) : copy(skimmed[key], whole[key]));
  return Object.fromEntries(Object.keys(whole).map((key) => [key, partOf(key)]));
}

describe("a skimmed Scene", () => {
  const fixtures = readdirSync(FIXTURES, { recursive: true }).filter((file) => file.endsWith(".blend"));

  it.each(fixtures)("of %s holds what the whole one does, and gives the same findings", async (file) => {
    const whole = await readScene(`${FIXTURES}/${file}`);
    expect(await skimScene(`${FIXTURES}/${file}`, (scene) => copy(scene, whole))).toEqual(whole);
    expect(await skimScene(`${FIXTURES}/${file}`, judge)).toEqual(judge(whole));
  });

  it.each([
    ["size", (map) => map.size],
    ["get", (map, key) => map.get(key) !== undefined],
    ["has", (map, key) => map.has(key)],
    ["keys", (map) => [...map.keys()]],
    ["values", (map) => [...map.values()].length],
    ["entries", (map) => [...map.entries()].length],
    [
      "forEach",
      (map) => {
        const keys = [];
        map.forEach((_, key) => void keys.push(key));
        return keys;
      },
    ],
  ])("has its properties whichever way they are first asked for: %s", async (_, ask) => {
    const { name, custom } = (await readScene(fixture("4.3"))).objects.find(({ custom }) => custom.size > 0);
    const [key] = custom.keys();
    const skimmed = await skimScene(fixture("4.3"), ({ objects }) => ask(named(objects, name).custom, key));
    expect(skimmed).toEqual(ask(custom, key));
  });

  it("has no getter of its own, which V8 would keep old, and the whole Scene with it", async () => {
    const gettersIn = (scene) =>
      [scene, ...scene.texts].flatMap((owner) =>
        Object.values(Object.getOwnPropertyDescriptors(owner)).flatMap(({ get }) => get ?? []),
      );
    const getters = [...(await skimScene(fixture("4.3"), gettersIn)), ...(await skimScene(fixture("5.0"), gettersIn))];
    expect(getters.length).toBeGreaterThan(2);
    expect(new Set(getters).size).toBe(1);
  });

  it("survives the reading of other files", async () => {
    const whole = await readScene(fixture("4.3"));
    const copied = await skimScene(fixture("4.3"), async (scene) => {
      await Promise.all(["3.4", "5.0", "5.3"].map((version) => readScene(fixture(version))));
      return copy(scene, whole);
    });
    expect(copied).toEqual(whole);
  });

  it("names damage in a part that is asked for, and passes over any other", async () => {
    const parts = await partsOf("4.3");
    const line = blockOf(parts, "TextLine");
    pointTo(parts, line, "next", line);
    expect(await skimScene(parts.bytes, ({ texts }) => texts.length)).toBeGreaterThan(0);
    const inRule = (scene) => {
      try {
        return scene.texts.map(({ body }) => body);
      } catch {
        throw new Error("A rule crashed.");
      }
    };
    await expect(skimScene(parts.bytes, inRule)).rejects.toMatchObject({ fault: { cause: "corrupt" } });
  });

  it("does not blame the file for its user's mistake", async () => {
    const mistake = new TypeError("A bug.");
    await expect(skimScene(fixture("4.3"), () => Promise.reject(mistake))).rejects.toBe(mistake);
  });
});

describeWith(["corpus"], "a skimmed Scene of the corpus", () => {
  it.each(corpusFiles())("gives the findings of the whole one: %s", async (file) => {
    const faultOf = (error) => error.fault ?? Promise.reject(error);
    const whole = await readScene(inCorpus(file)).then(judge, faultOf);
    expect(await skimScene(inCorpus(file), judge).catch(faultOf)).toEqual(whole);
  });
});
