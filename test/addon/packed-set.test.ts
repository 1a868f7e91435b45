import { expect, it } from "vitest";
import { PackedSet, packSet } from "../../src/addon/api/packed-set.js";

it.each([0, 3, 3000])("finds each of %d names with its mask, and nothing else", (size) => {
  const entries = Array.from({ length: size }, (_, n) => [n === 0 ? "x" : `Mesh.item_${n}`, 1 + (n % 511)]);
  const set = new PackedSet(packSet(entries));
  expect(entries.map(([name]) => [name, set.get(name)])).toEqual(entries);
  expect(set.keys().toSorted()).toEqual(entries.map(([name]) => name).sort());
  for (const name of ["", "Mesh.item", "item_1", "x;1|Mesh.item_1", "Mesh.item_1;2"]) expect(set.has(name)).toBe(false);
});

it("refuses to pack a name that holds a separator", () => {
  expect(() => packSet([["a;b", 1]])).toThrow("cannot be packed");
});
