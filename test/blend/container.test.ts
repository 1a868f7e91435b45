import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { putTogether } from "../../bench/fuzzing/blocks.js";
import { Arena } from "../../src/blend/container/arena.js";
import { openContainer } from "../../src/blend/container/open.js";
import { Spool } from "../../src/blend/container/spool.js";
import { unpackedSize } from "../../src/blend/container/whole.js";
import { seekTable } from "../../src/blend/container/zstd.js";
import { readScene } from "../../src/blend/read.js";
import { SCENE_CODES, sceneOf } from "../../src/blend/scene/assemble.js";
import { BlendFile } from "../../src/blend/sdna/file.js";
import { project } from "../support/project.js";
import { blockOf, faultIn, fixture, named, offsetOf, partsOf, respell, VERSIONS } from "./support.js";
import { transcode } from "./transcode.js";
import { zstdFile } from "./zstd.js";

const read = (source) => readScene(source, { surface: true });
const rawOf = (bytes) => ({ size: bytes.length, read: (at, length) => bytes.subarray(at, at + length) });

describe.each(["3.4", "5.0"])("a %s file gives the same Scene", (version) => {
  const packed = readFileSync(fixture(version));
  const framesEnd = seekTable(rawOf(packed)).frames.reduce((sum, frame) => sum + frame.packed, 0);

  it.each(
    Object.entries({
      plain: (bytes) => bytes,
      "with bytes after its end": (bytes) => Buffer.concat([bytes, Buffer.from("\r\n")]),
      "in gzip": (bytes) => gzipSync(bytes),
      "in two gzip members": (bytes) => Buffer.concat([gzipSync(bytes.subarray(0, 5)), gzipSync(bytes.subarray(5))]),
      "in zstd with no seek table": () => packed.subarray(0, framesEnd),
      "in zstd frames that split every block": (bytes) => zstdFile(bytes, 1001),
    }),
  )("%s", async (_, pack) => {
    const path = project({ "é 頭.BLEND": pack((await partsOf(version)).bytes) }).path("é 頭.BLEND");
    expect(await read(path)).toEqual(await read(fixture(version)));
  });
});

describe.each([
  { pointerBytes: 4, bigEndian: false },
  { pointerBytes: 4, bigEndian: true },
  { pointerBytes: 8, bigEndian: true },
])("with pointers of $pointerBytes bytes and bigEndian $bigEndian", (machine) => {
  it.each(["rig", "shot"])("%s.blend gives the same Scene", async (name) => {
    const { bytes } = await partsOf("3.4", name);
    expect(await read(transcode(bytes, machine))).toEqual(await read(bytes));
  });
});

describe("a file with a large packed image", () => {
  const IMAGE_BYTES = 24 << 20;

  async function withImage() {
    const parts = await partsOf("4.3");
    const owner = blockOf(parts, "wmWindowManager");
    const head = Buffer.from(parts.blocks.find(({ code }) => code === "DATA").head);
    head.writeInt32LE(IMAGE_BYTES, 4);
    const image = { head, body: Buffer.alloc(IMAGE_BYTES) };
    return putTogether(parts, parts.blocks.toSpliced(parts.blocks.indexOf(owner) + 1, 0, image));
  }

  it.each([
    ["plain", (bytes) => bytes],
    ["zstd", (bytes) => zstdFile(bytes, 1 << 20)],
  ])("is not read from a %s file", async (_, pack) => {
    const bytes = pack(await withImage());
    let touched = 0;
    const counting = (at, length) => {
      touched += length;
      return bytes.subarray(at, at + length);
    };
    const container = await openContainer({ size: bytes.length, read: counting }, SCENE_CODES);
    expect(sceneOf(new BlendFile(container), true)).toEqual(await read(fixture("4.3")));
    expect(touched).toBeLessThan(IMAGE_BYTES / 6);
  });

  it("is not kept from a gzip file", async () => {
    const container = await openContainer(rawOf(gzipSync(await withImage(), { level: 1 })), SCENE_CODES);
    expect(sceneOf(new BlendFile(container), true)).toEqual(await read(fixture("4.3")));
    expect(() => container.pages.cover(IMAGE_BYTES / 2, 1)).toThrow();
  });
});

it("a spool moves to disk when its memory is full, and reads across chunks", () => {
  const spool = new Spool(4);
  for (const text of ["abc", "def", "ghi"]) spool.append(Buffer.from(text), () => true);
  expect(spool.pages.cover(1, 7).bytes.toString()).toBe("bcdefgh");
  spool.close();
});

describe("names that are not UTF-8", () => {
  it("stay equal where their bytes are", async () => {
    const scene = await read(respell((await partsOf("4.3")).bytes, "ik.L", "\xeek.L"));
    const rig = named(scene.objects, "Rig");
    expect(scene.armatures[0].bones[3].name).toBe("%EEk.L");
    expect(named(rig.pose, "hand.L").constraints[0].targets[0].subtarget).toBe("%EEk.L");
    expect(scene.actions[0].slots[0].curves[0].path).toBe('pose.bones["%EEk.L"].location');
  });

  it("stay apart where their bytes do, and keep what is valid", async () => {
    const parts = await partsOf("4.3");
    for (const [from, to] of Object.entries({ root: "\xe9", mask: "\xe8", wet: "\xc3\xa9\xc3" })) {
      const group = blockOf(parts, "bDeformGroup", from);
      group.body.write(`${to}\0`, offsetOf(parts, group, "name"), "latin1");
    }
    expect(named((await read(parts.bytes)).objects, "Body").vertexGroups).toEqual(["%E9", "arm.L", "%E8", "é%C3"]);
  });
});

describe("a gzip file that states a false size", () => {
  it.each([0, 100, 1 << 23, 2 ** 32 - 1])("is corrupt, when that is %i", async (size) => {
    const packed = gzipSync((await partsOf("3.4")).bytes);
    packed.writeUInt32LE(size, packed.length - 4);
    expect(await faultIn(packed)).toMatchObject({ cause: "corrupt", message: expect.stringContaining("gzip") });
  });
});

it("tells how much a compressed file unpacks to", async () => {
  const { bytes } = await partsOf("5.0");
  const dir = project({ plain: bytes, gzip: gzipSync(bytes), zstd: readFileSync(fixture("5.0")), empty: "" });
  for (const name of ["gzip", "zstd"]) expect(await unpackedSize(dir.path(name)), name).toBe(bytes.length);
  for (const name of ["plain", "empty", "absent", "."])
    expect(await unpackedSize(dir.path(name)), name).toBeUndefined();
});

describe("the memory that one file hands to the next", () => {
  it("holds no part of a Scene", async () => {
    const path = project({ "a.blend": (await partsOf("4.3")).bytes }).path("a.blend");
    const scene = await read(path);
    const copy = structuredClone(scene);
    new Arena().allocate(8 << 20).fill(0xff);
    expect(scene).toEqual(copy);
  });

  it("is not shared by files that are open together", async () => {
    const paths = VERSIONS.map((version) => fixture(version));
    const inTurn = [];
    for (const path of paths) inTurn.push(await read(path));
    expect(await Promise.all(paths.map(read))).toEqual(inTurn);
  });
});
