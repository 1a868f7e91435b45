import { expect, it } from "vitest";
import { parse } from "../../../src/addon/python/syntax/parse.js";
import { TokenStore, WORD_SLOTS } from "../../../src/addon/python/syntax/token-store.js";

const MODULES = [
  'def draw(self, *rest):\n    if rest:\n        return rb"x", f"{self!r:>{4}}"\n    return [1, 2]\n',
  "",
  'name = "x"',
  "# nothing\n\n",
  "class A(B, metaclass=C):\n\tpass\n",
];

it("gives each module the tree that it has alone, whatever was parsed before and after", () => {
  const store = new TokenStore();
  const shared = MODULES.map((text) => {
    expect(() => parse("call(f'{a", store)).toThrow();
    return parse(text, store);
  });
  expect(shared).toEqual(MODULES.map((text) => parse(text)));
});

it("keeps names and keywords apart when there are more of them than slots", () => {
  const names = Array.from({ length: 3 * WORD_SLOTS }, (_, n) => `v${n.toString(36)}_`);
  const { body } = parse(names.map((name) => `del ${name}\n`).join(""));
  expect(body.map(({ type, values }) => `${type} ${values[0].id}`)).toEqual(names.map((name) => `del ${name}`));
});

it("reads a short module after a long one with nothing of that one in it", () => {
  const store = new TokenStore();
  for (const text of ["a", "a.b", "a =  1  ", "a = 1.5", "é = '骨😀'; b", "a\r\n\r\nb"]) {
    parse("x".repeat(100), store);
    expect(parse(text, store)).toEqual(parse(text));
  }
});

it("does not take a letter for the ASCII character that has its low byte", () => {
  // U+0128 and U+013D end in the bytes of "(" and "=".
  expect(parse("aĨĽ = '😀'; b").body).toMatchObject([{ targets: [{ id: "aĨĽ" }] }, { value: { id: "b", start: 12 } }]);
});
