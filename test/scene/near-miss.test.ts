import { expect, it } from "vitest";
import { Dice } from "../../bench/fuzzing/mutate.js";
import { NearMisses } from "../../src/scene/near-miss.js";

it("finds the same among the sifted names as among all", () => {
  const dice = new Dice(1);
  const name = () =>
    [
      ["", "", "DEF-", "mixamorig:", "Hero_", "Left", "r_"],
      ["hand", "hnad", "hands", "Hand", "forearm", "fore arm", "forarm", "spine", "\u212Anee", "knee", "ik_toe", "é"],
      ["", "", "1", "_02", "Roll"],
      ["", ".L", "_l", ".R", " Right"],
      ["", "", "", ".001", " "],
    ]
      .map((choices) => dice.pick(choices))
      .join("");
  const slips = new Set();
  for (let round = 0; round < 40; round++) {
    const names = Array.from({ length: 40 }, name);
    const indexed = new NearMisses(names);
    // After this many questions it has stopped sifting.
    for (let asked = 0; asked < 100; asked++) indexed.of("x");
    for (const wanted of Array.from({ length: 50 }, name)) {
      const found = new NearMisses(names).of(wanted);
      expect([wanted, found]).toEqual([wanted, indexed.of(wanted)]);
      slips.add(found?.slip);
    }
  }
  expect([...slips]).toEqual(expect.arrayContaining(["case", "side", "number", "prefix", "typo", undefined]));
});
