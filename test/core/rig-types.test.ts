import { expect, it, vi } from "vitest";
import { Config } from "../../src/core/config/config.js";
import { runChecks } from "../../src/core/run.js";
import { metarig, typed } from "../support/metarigs.js";
import { memoryTree } from "../support/project.js";
import { scene } from "../support/scene.js";

// Each file here holds only the name of a rig type. The reader has tests of its own.
vi.mock("../../src/blend/read.js", async (original) => {
  const { readFileSync } = await import("node:fs");
  const using = (type) => scene(metarig([{ name: "tail", ...typed(type) }]));
  return {
    ...(await original()),
    readScene: async (path) => using(readFileSync(path, "utf8")),
    skimScene: async (path, use) => use(using(readFileSync(path, "utf8"))),
    readLibraries: async () => [],
  };
});

const FEATURE_SET = {
  "studio/__init__.py": 'rigify_info = {"name": "Studio"}\n',
  "studio/rigs/__init__.py": "",
  "studio/rigs/studio/__init__.py": "",
  "studio/rigs/studio/tail.py": "from rigify.base_rig import BaseRig\n\n\nclass Rig(BaseRig):\n    pass\n",
};

async function unknownTypes(head, more = {}) {
  const { findings } = await runChecks({ head, config: new Config(), ...more });
  return findings.filter(({ rule }) => rule === "rigify/unknown-type").map(({ file }) => file);
}

it("knows the types of the project's feature sets", async () => {
  expect(
    await unknownTypes(memoryTree({ ...FEATURE_SET, "a.blend": "studio.tail", "b.blend": "studio.wing" })),
  ).toEqual(["b.blend"]);
});

it("opens no feature set for a metarig of built-in types", async () => {
  const head = memoryTree({ ...FEATURE_SET, "a.blend": "basic.super_copy" });
  const read = vi.spyOn(head, "read");
  const pullRequest = {
    base: memoryTree(FEATURE_SET),
    changes: [{ status: "added", file: "a.blend" }],
    history: { commits: [] },
  };
  expect(await unknownTypes(head, { pullRequest })).toEqual([]);
  expect(read).not.toHaveBeenCalled();
});

it("blames the pull request that removes a type which an unchanged metarig uses", async () => {
  const file = "studio/rigs/studio/tail.py";
  const base = { ...FEATURE_SET, "a.blend": "studio.tail" };
  const { [file]: _, ...head } = base;
  const pullRequest = { base: memoryTree(base), changes: [{ status: "removed", file }], history: { commits: [] } };
  expect(await unknownTypes(memoryTree(head), { pullRequest })).toEqual(["a.blend"]);
});
