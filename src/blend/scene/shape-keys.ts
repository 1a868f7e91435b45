import { crc32 } from "node:zlib";
import type { ShapeKeys } from "../../scene/scene.js";
import { PAGE_BYTES } from "../container/pages.js";
import type { IdBlock } from "../sdna/file.js";
import type { Struct } from "../sdna/struct.js";
import { dataBlockOf } from "./data-block.js";

const MUTED_BIT = 0;
/** The shape keys of an override are marked so, and are saved without their points. */
const EMBEDDED_OVERRIDE = 1 << 12;

export function readShapeKeys(id: IdBlock, key: Struct): ShapeKeys {
  const hasPoints = key.id("from")?.code !== "CU" && !(id.flag & EMBEDDED_OVERRIDE);
  return Object.assign(dataBlockOf(id, key), {
    keys: key.list("block", "KeyBlock").map((block) => ({
      name: block.text("name"),
      vertexGroup: block.text("vgroup"),
      muted: block.bit("flag", MUTED_BIT),
      digest: hasPoints && !key.file.onDemand ? digestOf(block) : undefined,
    })),
  });
}

/** A piece at a time, because a face's keys together can be larger than all else in the file. */
function digestOf(block: Struct): number {
  const { heap, file } = block;
  const data = block.target("data");
  if (data < 0) return 0;
  const start = heap.start(data);
  const length = heap.length(data) - (heap.length(data) % 4);
  heap.charge(length);
  let digest = 0;
  for (let done = 0; done < length; done += PAGE_BYTES) {
    const size = Math.min(PAGE_BYTES, length - done);
    const page = file.pages.cover(start + done, size);
    const piece = page.bytes.subarray(start + done - page.start, start + done - page.start + size);
    digest = crc32(file.littleEndian ? piece : Buffer.from(piece).swap32(), digest);
  }
  return digest;
}
