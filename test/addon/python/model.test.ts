import { describe, expect, it } from "vitest";
import { readPython } from "../../../src/addon/python/index.js";

function read(code, others = {}) {
  const files = Object.entries({ "__init__.py": code, ...others }).map(([path, text]) => [path, Buffer.from(text)]);
  return readPython(new Map(files), { entry: "__init__.py", name: "rig_tools", kind: "legacy" });
}

const probe = async (code, others) => (await read(`import bpy\n${code}`, others)).matching(/probe$/)[0];

describe("names", () => {
  it.each([
    ["from bpy import types as T\nT.Scene.probe", "bpy.types.Scene.probe"],
    [
      "def f(context):\n  arm = context.object.data\n  for b in list(arm.bones):\n    b.probe",
      "bpy.context.object.data.bones[].probe",
    ],
    ["def f():\n  [m.probe for m in bpy.data.meshes]", "bpy.data.meshes[].probe"],
    ["def f(bpy):\n  bpy.probe", "bpy.probe"],
    ["def f(a):\n  x = bpy.data\n  if a:\n    x = a\n  x.probe", "x.probe"],
    ["def f(a):\n  x = bpy.data\n  while a:\n    x.probe\n    x = a", "x.probe"],
    ["from .helper import np\nnp.zeros(1).probe", "numpy.zeros().probe"],
    ["from . import helper\nhelper.Tool.probe", ".helper.Tool.probe"],
  ])("%s", async (code, name) => {
    expect((await probe(code, { "helper.py": "import numpy as np\nclass Tool: pass" })).name).toBe(name);
  });
});

describe("guards", () => {
  it.each([
    ["if bpy.app.version >= (4, 1):\n  probe", { min: [4, 1, 0] }],
    ["if bpy.app.version[0] > 3:\n  pass\nelse:\n  probe", { below: [4, 0, 0] }],
    ["if (4, 0, 0) <= bpy.app.version < (4, 2, 0):\n  probe", { min: [4, 0, 0], below: [4, 2, 0] }],
    ["if bpy.app.version[:2] == (4, 2):\n  probe", { min: [4, 2, 0], below: [4, 3, 0] }],
    ["OLD = bpy.app.version < (4, 0, 0)\ndef f():\n  if OLD:\n    return\n  probe", { min: [4, 0, 0] }],
    ["def since(*v):\n  return bpy.app.version >= v\ndef f():\n  not since(5, 0) and probe", { below: [5, 0, 0] }],
  ])("%s", async (code, versions) => {
    expect((await probe(code)).guards.versions).toEqual(versions);
  });

  it("knows probes, handlers and code that never runs", async () => {
    const code =
      'def f(x):\n  try:\n    if hasattr(x, "layers"):\n      probe\n  except (AttributeError, OSError):\n    pass';
    expect((await probe(code)).guards).toMatchObject({
      probed: ["layers"],
      caught: ["AttributeError", "OSError"],
      dead: false,
    });
    expect((await probe('if __name__ == "__main__":\n  probe')).guards.dead).toBe(true);
    expect(
      (await probe("on = False\ndef f():\n  global on\n  on = True\ndef g():\n  if on:\n    probe")).guards.dead,
    ).toBe(false);
  });
});

it("tells which phases reach a use, through calls", async () => {
  const { uses } = await read(
    "def helper(): a\ndef idle(): b\ndef register(): helper()\ndef unregister(): helper()\nc",
  );
  const phases = Object.fromEntries(uses.map((use) => [use.name, use.phases]));
  expect(phases).toMatchObject({ a: ["register", "unregister"], b: [], c: ["import"] });
});

it("gives a use the phases of its own statement, also after an inner block or a lambda", async () => {
  const { uses } = await read("if False:\n    a\nelif b:\n    pass\nheld = (lambda: c, d)\n");
  const phases = Object.fromEntries(uses.map((use) => [use.name, use.phases]));
  expect(phases).toEqual({ a: [], b: ["import"], c: [], d: ["import"] });
});

it("tells which modules are loaded", async () => {
  const { modules } = await read("from . import a\ndef f():\n  from . import b", {
    "a.py": "",
    "b.py": "",
    "c.py": "",
  });
  expect([...modules.values()].map(({ loaded }) => loaded)).toEqual(["always", "always", "maybe", "never"]);
});

it("keeps what uncertain branches agree on, and nothing else", async () => {
  const { entry } = await read(
    "if input():\n  a = 1\n  b = 1\nelse:\n  a = 1\n  b = 2\nc = []\nif input():\n  c.append(1)",
  );
  expect(["a", "b", "c"].map(entry.global)).toMatchObject([{ value: 1 }, { kind: "unknown" }, { open: true }]);
});

it("counts columns in UTF-16 units, after a BOM and CRLF", async () => {
  const { uses } = await read('\ufeffx = 1\r\n"🦴"; probe\r\n');
  expect(uses[0].at).toMatchObject({ line: 2, column: 7, start: 13, end: 18 });
});

it("takes a name that a function only deletes for its local variable", async () => {
  const { entry } = await read("def f():\n  def g():\n    nonlocal x\n  del x\n");
  expect(entry.fault).toBeUndefined();
});
