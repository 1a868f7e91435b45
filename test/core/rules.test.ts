import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as z from "zod";
import { PRESET_NAMES } from "../../rules/presets/index.js";
import { Config } from "../../src/core/config/config.js";
import { optionSchemas } from "../../src/core/config/schema-kit.js";
import { loadRules, RULE_IDS } from "../../src/core/registry.js";
import { optionsOf } from "../../src/report/rule-page.js";
import { ROOT } from "../support/project.js";

const rules = await loadRules();

it("names each rule as its file is named", () => {
  expect(rules.map(({ id }) => id)).toEqual(RULE_IDS);
});

it("has a test for each rule", () => {
  const folder = join(ROOT, "test");
  const tests = readdirSync(folder, { recursive: true }).filter((file) => file.endsWith(".ts"));
  const text = tests.map((file) => readFileSync(join(folder, file), "utf8")).join("\n");
  expect(RULE_IDS.filter((id) => !text.includes(`rules/${id}.js`) && !text.includes(`"${id}"`))).toEqual([]);
});

it("describes every rule and option", () => {
  const bare = rules.filter(
    (rule) =>
      !rule.summary.endsWith(".") ||
      rule.explanation.length < 60 ||
      optionsOf(rule).some(({ description }) => !description),
  );
  expect(bare.map(({ id }) => id)).toEqual([]);
});

it.each(PRESET_NAMES)("has settings under %s that the rules' own options accept, and leave as they are", (preset) => {
  const view = new Config({ presets: [preset] }).forFile("a.blend");
  for (const rule of rules) {
    const { options } = view.resolve(rule);
    expect(z.strictObject(optionSchemas(rule)).parse(options), rule.id).toEqual(options);
  }
});

it.each(PRESET_NAMES.slice(1))("turns some rule on under %s", (preset) => {
  const view = new Config({ presets: [preset] }).forFile("a.blend");
  const touched = rules.filter(({ presets }) => presets?.[preset] !== undefined);
  expect(touched.map((rule) => view.resolve(rule).level).filter((level) => level !== "off")).not.toEqual([]);
});
