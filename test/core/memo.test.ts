import { expect, it } from "vitest";
import { cached, forgetting } from "../../src/core/memo.js";

it("computes once within `forgetting`, and leaves alone what is kept outside", () => {
  const derive = cached(() => ({}));
  const key = {};
  const outside = derive(key);
  const [first, second] = forgetting(() => [derive(key), forgetting(() => derive(key))]);
  expect(second).toBe(first);
  expect(forgetting(() => derive(key))).not.toBe(first);
  expect(() => forgetting(() => derive(key).missing.field)).toThrow(TypeError);
  expect(derive(key)).toBe(outside);
});
