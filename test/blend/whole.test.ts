import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { withFile } from "../../src/blend/container/file.js";
import { unpackWhole } from "../../src/blend/container/whole.js";
import { fixture, partsOf } from "./support.js";

const unpack = (bytes, most) => withFile(bytes, (raw) => unpackWhole(raw, most));

describe("unpacking a whole file", async () => {
  const { bytes } = await partsOf("5.0");
  const forms = [
    ["zstd", readFileSync(fixture("5.0"))],
    ["gzip", gzipSync(bytes)],
  ];

  it.each(forms)("gives the plain file from %s", async (_, packed) => {
    expect(bytes.equals(await unpack(packed, bytes.length))).toBe(true);
  });

  it.each(forms)("gives nothing from %s past the size that was allowed", async (_, packed) => {
    expect(await unpack(packed, bytes.length - 1)).toBeUndefined();
  });

  it("gives nothing for a plain file", async () => {
    expect(await unpack(bytes, bytes.length)).toBeUndefined();
  });
});
