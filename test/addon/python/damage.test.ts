import { expect, it } from "vitest";
import { mutator } from "../../../scripts/python/mutate.js";
import { syntaxFaultOf } from "../../../src/addon/python/index.js";
import { checkAll, within } from "../../support/addon.js";
import { addon } from "./cases/build.js";
import { ALL_CASES } from "./cases/index.js";

const RUNS = Number(process.env.RIGCHECK_FUZZ_RUNS ?? 300);

it("gives findings with a place, never a crash, for damaged add-ons", async () => {
  const mutate = mutator(7);
  const cases = Object.values(ALL_CASES);
  for (let run = 0; run < RUNS; run++) {
    const entries = Object.entries(cases[run % cases.length].files);
    const files = Object.fromEntries(entries.map(([path, content]) => [path, mutate(String(content))]));
    for (const { message, line } of await checkAll(within("rig_tools", files))) {
      expect(message, JSON.stringify(files)).not.toMatch(/undefined|\[object/);
      expect(line ?? 1).toBeGreaterThan(0);
    }
  }
}, 3_600_000);

it.each([
  ["brackets", `x = ${"(".repeat(100_000)}`, "nested more than 200"],
  ["f-strings", `x = ${'f"{'.repeat(100_000)}`, "nested more than 200"],
  ["blocks", Array.from({ length: 200 }, (_, depth) => `${" ".repeat(depth)}if x:\n`).join(""), "nested 100"],
  ["signs", `x = ${"-".repeat(100_000)}1`, "1000 levels"],
  ["attributes", `x${".a".repeat(100_000)}`, "1000 levels"],
  ["lambdas", `x = ${"lambda: ".repeat(100_000)}1`, "1000 levels"],
])("refuses endless nesting of %s", (_, text, message) => {
  expect(syntaxFaultOf(text).message).toContain(message);
});

it.each([
  ["recursion", "def f(n):\n    return f(n) + f(n)\nf(1)"],
  ["a loop", "while True:\n    pass"],
  ["a generator", "def g():\n    while True:\n        yield 1\nlist(g())"],
  ["a growing string", 's = "ab"\nfor _ in range(99):\n    s += s'],
  ["a growing list", "s = [1]\nfor _ in range(99):\n    s += s\n    t = [t for t in s]"],
  ["a list that holds itself", "s = []\ns.append(s)\nprint(s == s, {1: s}, sorted([s, s]))\ninput(s)"],
  ["uncertain exits", `def f():\n${"    if input(): return\n".repeat(3000)}f()`],
  ["the longest chain of attributes", `def f(context):\n    return context${".a[0].b()".repeat(248)}`],
  ["a chain of elif", `if input(): pass\n${"elif input(): pass\n".repeat(3000)}`],
  ["a chain of variables", `def f(context):\n    a = context\n${"    a = a.parent\n".repeat(5000)}    if a: exit()`],
])("comes to an end on %s without a false error", async (_, code) => {
  const findings = await checkAll(within("rig_tools", addon(code)));
  expect(findings.filter(({ severity }) => severity === "error")).toEqual([]);
});
