import { execFileSync } from "node:child_process";
import { readFileSync, symlinkSync, truncateSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it, onTestFinished } from "vitest";
import { putTogether } from "../../bench/fuzzing/blocks.js";
import { specimens, trial } from "../../bench/fuzzing/trial.js";
import { LIMITS } from "../../src/blend/limits.js";
import { readScene } from "../../src/blend/read.js";
import { project } from "../support/project.js";
import { blockOf, faultIn, fixture, named, offsetOf, partsOf, pointTo, respell, setInt } from "./support.js";
import { storedFrame, withSeekTable } from "./zstd.js";

const forms = async (version) => {
  const { bytes } = await partsOf(version);
  return { plain: bytes, gzip: gzipSync(bytes), zstd: readFileSync(fixture(version)) };
};

describe.each(["3.4", "5.0"])("a %s file", (version) => {
  it.each(["plain", "gzip", "zstd"])("in %s form is truncated wherever it is cut", async (form) => {
    const bytes = (await forms(version))[form];
    const steps = Array.from({ length: 12 }, (_, i) => Math.floor((bytes.length * i) / 12));
    for (const length of [1, 2, 3, 5, 9, 12, 17, 30, ...steps, bytes.length - 200]) {
      expect([length, (await faultIn(bytes.subarray(0, length))).cause]).toEqual([length, "truncated"]);
    }
  });

  it.each(["plain", "gzip", "zstd"])("in %s form is known to have had LF turned to CRLF", async (form) => {
    const bytes = (await forms(version))[form];
    for (const pattern of ["\n", /\r?\n/g]) {
      const fault = await faultIn(respell(bytes, pattern, "\r\n"));
      expect(fault).toMatchObject({ cause: "line-endings", message: expect.stringContaining("LF to CRLF") });
    }
  });

  it("is known to have had CRLF turned to LF", async () => {
    const parts = await partsOf(version);
    blockOf(parts, "Bone").body.write("\r\n", 200);
    const frame = storedFrame(parts.bytes);
    for (const bytes of [
      parts.bytes,
      withSeekTable([[frame, parts.bytes.length]]),
      gzipSync(parts.bytes, { level: 0 }),
    ]) {
      const fault = await faultIn(respell(bytes, /\r+\n/g, "\n"));
      expect(fault).toMatchObject({ cause: "line-endings", message: expect.stringContaining("CRLF to LF") });
    }
  });

  it.each([
    ["its last block", (parts) => parts.blocks.at(-2), 1],
    ["its last block, many times", (parts) => parts.blocks.at(-2), 40],
  ])("is known to have lost CRs from %s", async (_, pick, lost) => {
    const parts = await partsOf(version);
    respell(parts.bytes, /\r(?=\r*\n)/g, " ").copy(parts.bytes);
    pick(parts).body.write("\r\n".repeat(lost), 100);
    expect((await faultIn(respell(parts.bytes, "\r\n", "\n"))).cause).toBe("line-endings");
  });

  it.each([-1, 12_345, 0x7fffffff])("with a block of false length %d is corrupt", async (length) => {
    const parts = await partsOf(version);
    blockOf(parts, "Bone").head.writeInt32LE(length, parts.format.wide ? 16 : 4);
    expect((await faultIn(parts.bytes)).cause).toBe("corrupt");
  });
});

describe("damage inside a data-block", () => {
  it.each<[string, (parts) => unknown, string]>([
    [
      "a bone that follows itself",
      (p) => pointTo(p, blockOf(p, "Bone"), "next", blockOf(p, "Bone")),
      "back into itself",
    ],
    [
      "a bone under its child",
      (p) => pointTo(p, blockOf(p, "Bone", "hand.L"), "childbase", blockOf(p, "Bone", "root")),
      "back into itself",
    ],
    [
      "a property among bones",
      (p) =>
        pointTo(
          p,
          blockOf(p, "Bone"),
          "next",
          p.blocks.find((b) => b.owner === "AR" && b.layout?.name === "IDProperty"),
        ),
      "something else",
    ],
    [
      "two billion vertices",
      (p) => setInt(p, blockOf(p, "Mesh", "MEBody"), "totvert", 2e9),
      '"Body" lacks some of its vertices',
    ],
    ["an unknown struct", (p) => blockOf(p, "Bone").head.writeInt32LE(60_000, 16), "does not describe"],
    ["a field name with no end", (p) => p.blocks.at(-2).body.fill("a", 12, 1000), "its own structures"],
    ["no SDNA", (p) => p.blocks.at(-2).body.write("JUNK"), "its own structures"],
  ])("%s is corrupt", async (_, damage, words) => {
    const parts = await partsOf("4.3");
    damage(parts);
    expect(await faultIn(parts.bytes)).toMatchObject({ cause: "corrupt", message: expect.stringContaining(words) });
  });

  it("is mended as Blender would where it can be", async () => {
    const parts = await partsOf("4.3");
    const [rig, body, floor] = ["OBRig", "OBBody", "OBFloor"].map((name) => blockOf(parts, "Object", name));
    pointTo(parts, rig, "parent", body);
    rig.body.writeFloatLE(Number.NaN, offsetOf(parts, rig, "loc"));
    floor.body.write("OBOther\0", offsetOf(parts, floor, "id.name"));
    const { objects } = await readScene(parts.bytes);
    expect(["Rig", "Body"].filter((name) => named(objects, name).parent)).toHaveLength(1);
    expect(named(objects, "Rig").location).toEqual([0, 2, 3]);
    expect([named(objects, "Other"), named(objects, "Other.001")]).not.toContain(undefined);
  });

  it("never gets past the reader or upsets a rule, in 400 seeded mutations", async () => {
    const from = await specimens();
    const outcomes = new Set();
    for (let seed = 0; seed < 400; seed++) outcomes.add(await trial(seed, from, true));
    expect([...outcomes]).toEqual(expect.arrayContaining(["scene", "corrupt", "truncated"]));
  }, 120_000);
});

describe("what is not a .blend file", () => {
  it.each([
    ["<!DOCTYPE html><title>rig</title>", "web page"],
    ["PK\x03\x04", "zip archive"],
    ["Kaydara FBX Binary", "FBX"],
    ["../rigs/hero.blend", "symbolic link"],
    ["<<<<<<< HEAD\nversion https://git-lfs.github.com/spec/v1\n", "conflict markers"],
    ["\0".repeat(5000), "zeros"],
    ["hello", "Blender's header"],
    [gzipSync("a tar file, or anything else"), "what it unpacks to"],
  ])("%# is named for what it is", async (content, words) => {
    expect(await faultIn(Buffer.from(content))).toMatchObject({
      cause: "not-blend",
      message: expect.stringContaining(words),
    });
  });

  it("is unreadable when it is absent or a folder", async () => {
    const { path } = project({ "folder.blend/file": "" });
    expect(await faultIn(path("absent.blend"))).toMatchObject({
      cause: "unreadable",
      message: expect.stringContaining("not exist"),
    });
    expect(await faultIn(path("folder.blend"))).toMatchObject({
      cause: "unreadable",
      message: expect.stringContaining("folder"),
    });
  });

  it.skipIf(process.platform === "win32")("is unreadable when it is a pipe or a looping link", async () => {
    const { path } = project();
    execFileSync("mkfifo", [path("pipe.blend")]);
    symlinkSync("loop.blend", path("loop.blend"));
    for (const file of ["pipe.blend", "loop.blend"]) expect((await faultIn(path(file))).cause).toBe("unreadable");
  });
});

describe("a file from a Blender of the future", () => {
  async function future(change) {
    const parts = await partsOf("5.3");
    parts.bytes.write("0700", 13);
    change(parts);
    return parts.bytes;
  }

  it("is read as long as it is stored in the same way", async () => {
    expect((await readScene(await future(() => {}))).version).toEqual([7, 0]);
  });

  it.each([
    ["says that it needs a later Blender", (p) => setInt(p, blockOf(p, "FileGlobal"), "minversion", 700)],
    ["keeps its vertices elsewhere", (p) => respell(p.bytes, "position\0", "location\0").copy(p.bytes)],
  ])("is unsupported, not damaged, when it %s", async (_, change) => {
    const fault = await faultIn(await future(change));
    expect(fault).toMatchObject({ cause: "unsupported", message: expect.stringContaining("Blender 7.0") });
  });
});

describe("limits", () => {
  const refusal = (words) => ({ cause: "too-large", message: expect.stringContaining(words) });

  it.skipIf(process.platform === "win32")("refuse a file by its size, unread", async () => {
    const path = project({ "huge.blend": "BLENDER-v403" }).path("huge.blend");
    truncateSync(path, LIMITS.fileBytes + 1);
    expect(await faultIn(path)).toMatchObject(refusal("larger than 16 GiB"));
  });

  it("refuse a zstd file by its seek table, with nothing unpacked", async () => {
    const frames = Array.from({ length: 600 }, () => [Buffer.from([0x28, 0xb5, 0x2f, 0xfd]), 30 << 20]);
    expect(await faultIn(withSeekTable(frames))).toMatchObject(refusal("unpacks to more than 16 GiB"));
  });

  it("refuse a stream as soon as a block says that it goes past the limit", async () => {
    const { bytes, blocks } = await partsOf("5.0");
    blocks[0].head.writeBigInt64LE(BigInt(LIMITS.unpackedBytes), 16);
    expect(await faultIn(gzipSync(bytes))).toMatchObject(refusal("unpacks to more than 16 GiB"));
  });

  it("refuse a small stream that unpacks to gigabytes", async () => {
    const { bytes, blocks } = await partsOf("5.0");
    blocks[0].head.writeBigInt64LE(BigInt(LIMITS.streamBytes), 16);
    expect(await faultIn(gzipSync(bytes))).toMatchObject(refusal("over 100 times its size"));
  });

  it("refuse properties that nest too deep", async () => {
    const parts = await partsOf("4.3");
    const nested = blockOf(parts, "IDProperty", "nested");
    const chain = Array.from({ length: LIMITS.nesting }, (_, i) => {
      const copy = { ...nested, head: Buffer.from(nested.head), body: Buffer.from(nested.body).fill(0, 0, 16) };
      copy.head.writeBigUInt64LE(BigInt(8 + 8 * i), 8);
      return copy;
    });
    for (const [i, link] of chain.entries()) pointTo(parts, chain[i - 1] ?? nested, "data.group", link);
    const bytes = putTogether(parts, parts.blocks.toSpliced(parts.blocks.indexOf(nested), 0, ...chain));
    expect(await faultIn(bytes)).toMatchObject(refusal("nested more than 256 deep"));
  });

  it.each([
    ["blocks", "5 blocks"],
    ["dataBlocks", "5 data-blocks"],
    ["vertices", "5 vertices"],
    ["records", "5 items"],
    ["textBytes", "5 bytes of names"],
    ["arrayBytes", "5 bytes of geometry"],
  ])("count %s", async (limit, words) => {
    const real = { ...LIMITS };
    onTestFinished(() => void Object.assign(LIMITS, real));
    LIMITS[limit] = 5;
    expect(await faultIn(fixture("5.0"))).toMatchObject(refusal(words));
  });
});
