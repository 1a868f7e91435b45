import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import { storedTable } from "../../src/addon/api/stored-table.js";
import { assetPath } from "../../src/core/assets.js";

const parsed = (asset) => Object.entries(JSON.parse(readFileSync(assetPath(asset), "utf8")));

it("gives every list as JSON.parse does", () => {
  const table = storedTable("sets.generated.json");
  for (const [key, list] of parsed("sets.generated.json")) {
    const section = table(key);
    expect(Array.from({ length: section.length }, (_, index) => section.at(index))).toEqual(list);
  }
});

it("gives every entry as JSON.parse does", () => {
  const table = storedTable("types.generated.json");
  for (const [key, entries] of parsed("types.generated.json"))
    expect(Object.keys(entries).map((name) => table(key).get(name))).toEqual(Object.values(entries));
});

it("has nothing under a key that is absent, in another section or made to look like two", () => {
  const table = storedTable("types.generated.json");
  expect(table("Action").length).toBe(0);
  expect(table("Action").get("Action")).toBeUndefined();
  expect(table("bases").get("Action")).toBe("ID");
  for (const key of ["Actio", "ID", "links", "constructor", 'Action": "ID",\n  "ActionConstraint'])
    expect(table("bases").get(key), key).toBeUndefined();
});
