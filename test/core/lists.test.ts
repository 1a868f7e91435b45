import { expect, it } from "vitest";
import { flatMapped } from "../../src/core/lists.js";

it("joins more lists than one call takes arguments, one level deep", () => {
  const lists = Array.from({ length: 200_000 }, (_, n) => (n % 50 ? [] : [n, [n]]));
  expect(flatMapped(lists, (list) => list)).toEqual(lists.flat());
});

it("maps as flatMap does", () => {
  const map = (item, index) => (item === "none" ? [] : item === "many" ? [index, [item]] : item);
  const items = ["text", "none", undefined, "many"];
  expect(flatMapped(items, map)).toStrictEqual(["text", undefined, 3, ["many"]]);
});
