import { expect, it } from "vitest";
import rule from "../../../rules/diff/newer-blender.js";
import { parseConfig } from "../../../src/core/config/load.js";
import { rig } from "../../support/scene.js";
import { checkDiff } from "./_diff.js";

const savedBy = (...version) => [rig("Rig", ["root"]), { version }];
const pinned = (version) => ({ options: { version } });

it.each(["4.2", 4.2, "4.2.3", "4.2 LTS", 4])("warns past the pin %s", async (version) => {
  const [finding] = await checkDiff(rule, savedBy(4, 0), savedBy(4, 5), pinned(version));
  expect(finding.message).toMatch(/saved by Blender 4\.5, but the team uses 4\.[02],/);
});

it("warns for an added file", async () => {
  expect(await checkDiff(rule, [{ version: [5, 0] }], savedBy(5, 0), pinned("4.5"))).toHaveLength(1);
});

it("stays quiet up to the pin, with no pin, for an untouched rig and when intended", async () => {
  expect(await checkDiff(rule, savedBy(4, 0), savedBy(4, 2), pinned("4.2"))).toEqual([]);
  expect(await checkDiff(rule, savedBy(2, 79), savedBy(2, 80), pinned(2.8))).toEqual([]);
  expect(await checkDiff(rule, savedBy(4, 0), savedBy(5, 0))).toEqual([]);
  expect(await checkDiff(rule, savedBy(5, 0), savedBy(5, 0), pinned("4.2"))).toEqual([]);
  expect(await checkDiff(rule, savedBy(4, 0), savedBy(5, 0), { ...pinned("4.2"), intended: true })).toEqual([]);
});

it("refuses a pin that is no version", async () => {
  const { problems } = await parseConfig(Buffer.from("rules: { diff/newer-blender: { version: latest } }"), "a.yml");
  expect(problems.map(({ message }) => message)).toEqual([expect.stringMatching(/must be a Blender version/)]);
});
