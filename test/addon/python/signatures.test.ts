import { describe, expect, it } from "vitest";
import { syntaxFaultOf } from "../../../src/addon/python/index.js";

describe.each([2, 8, 9, 40])("among %i", (length) => {
  const names = Array.from({ length }, (_, n) => `p${n}`);
  const repeated = names.with(-1, "p0");

  it.each([
    ["parameters", (list) => `def f(${list.join(", ")}): pass`, 'the parameter "p0" is named twice'],
    ["keywords", (list) => `f(${list.map((name) => `${name}=1`).join(", ")})`, 'the keyword "p0" is given twice'],
  ])("%s, points at the second of two with one name", (_, write, problem) => {
    const start = write(repeated).lastIndexOf("p0");
    expect(syntaxFaultOf(write(repeated))).toMatchObject({
      message: expect.stringContaining(problem),
      at: { start, end: start + 2 },
    });
    expect(syntaxFaultOf(write(names))).toBeUndefined();
  });
});

it("lets a call unpack several mappings", () => {
  expect(syntaxFaultOf("f(**a, **b)")).toBeUndefined();
});

it("names a syntax error before a repeated parameter, as CPython does", () => {
  expect(syntaxFaultOf("def f(a, a")?.message).toContain('this "(" is never closed');
});
