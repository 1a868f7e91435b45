import fc from "fast-check";
import { expect, it } from "vitest";
import { Digraph, reachable } from "../../src/scene/cycles.js";

const NODES = 9;
const node = fc.nat(NODES - 1);

it("puts two nodes in one component exactly when each leads to the other by edges that remain", () => {
  const check = fc.property(fc.array(fc.tuple(node, node, fc.nat(4)), { maxLength: 25, size: "max" }), (edges) => {
    const graph = new Digraph();
    graph.addNodes(NODES);
    const ids = edges.map(([from, to]) => graph.addEdge(from, to));
    for (const [index, [, , kept]] of edges.entries()) if (!kept) graph.removeEdge(ids[index]);
    const next = (at) => edges.filter(([from, , kept]) => kept && from === at).map(([, to]) => to);
    const reach = Array.from({ length: NODES }, (_, start) => reachable([start], next));
    const components = [...graph.components()];
    expect(components.map((a) => components.map((b) => a === b))).toEqual(
      reach.map((from, a) => reach.map((to, b) => from.has(b) && to.has(a))),
    );
  });
  fc.assert(check, { seed: 8, numRuns: 300 });
});

it("follows a ring that is longer than the call stack allows", () => {
  const graph = new Digraph();
  const length = 100_000;
  graph.addNodes(length);
  for (let at = 0; at < length; at++) graph.addEdge(at, (at + 1) % length);
  expect(new Set(graph.components()).size).toBe(1);
});
