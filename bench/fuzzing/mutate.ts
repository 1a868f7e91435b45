import type { Field, Layout } from "../../src/blend/sdna/layout.js";
import type { Parts, StoredBlock } from "./blocks.js";

/** A seeded source of chance (mulberry32). */
export class Dice {
  constructor(private state: number) {}

  below(limit: number): number {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let t = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return Math.floor((((t ^ (t >>> 14)) >>> 0) / 2 ** 32) * limit);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)] as T;
  }
}

const INTEGERS = [0, 1, 2, 3, 6, 7, 9, 25, 255, 1000, 0x7fff, 0x10000, 1 << 24, 0x7fffffff, -1, -8, -0x80000000];
const FLOATS = [Number.NaN, Number.POSITIVE_INFINITY, Number.NEGATIVE_INFINITY, 0, -1, 1e-42, 3e38, -3e38];
const NAMES = ["", "root", "hand.L", "OBRig", "__proto__", "constructor", '"]\\', "caf\xe9", "\n<b>", ".L"];

/** Damages `bytes`, a copy of the file, in place. */
type Mutation = (bytes: Buffer, parts: Parts, dice: Dice) => void;

function putInteger(bytes: Buffer, at: number, width: number, value: number): void {
  for (let i = 0; i < width && at + i < bytes.length; i++) bytes[at + i] = i < 4 ? value >> (8 * i) : value >> 31;
}

function flip(bytes: Buffer, dice: Dice, from: number, length: number): void {
  const at = from + dice.below(length);
  bytes[at] = (bytes[at] ?? 0) ^ (dice.below(2) ? 1 << dice.below(8) : dice.below(256));
}

const fieldLists = new WeakMap<Layout, Field[]>();

/** Its fields, and those of the structs inside it. */
function fieldsOf(layout: Layout, parts: Parts): Field[] {
  let fields = fieldLists.get(layout);
  fields ??= [...layout.fields.values()].flatMap((field) => {
    const inner = field.isPointer ? undefined : parts.sdna.named(field.type);
    return inner ? fieldsOf(inner, parts).map((leaf) => ({ ...leaf, offset: field.offset + leaf.offset })) : field;
  });
  fieldLists.set(layout, fields);
  return fields;
}

const bodyAt = (block: StoredBlock): number => block.offset + block.head.length;

/** Changes one field of the kind that `suits` picks, in some block that has one. */
function onField(
  suits: (field: Field) => boolean,
  change: (at: number, field: Field, index: number) => Mutation,
): Mutation {
  return (bytes, parts, dice) => {
    for (let tries = 0; tries < 20; tries++) {
      const index = dice.below(parts.blocks.length);
      const block = parts.blocks[index] as StoredBlock;
      const field = block.layout && dice.pick(fieldsOf(block.layout, parts).filter(suits));
      if (!field || !block.layout || block.body.length < block.layout.size) continue;
      const element = dice.below(Math.floor(block.body.length / block.layout.size));
      return change(bodyAt(block) + element * block.layout.size + field.offset, field, index)(bytes, parts, dice);
    }
  };
}

const pointAt = (bytes: Buffer, at: number, target: StoredBlock | undefined, { format }: Parts) =>
  target?.head.copy(bytes, at, 8, 8 + format.pointerBytes);

export const MUTATIONS: Record<string, Mutation> = {
  // Before the SDNA, which is half the file and would end most trials at once. `damageBytes` reaches it.
  "flipped byte": (bytes, { blocks }, dice) => flip(bytes, dice, 0, blocks.at(-2)?.offset ?? 0),
  "flipped byte in a block": (bytes, { blocks }, dice) => {
    const block = dice.pick(blocks);
    flip(bytes, dice, block.offset, block.head.length + block.body.length);
  },
  "false head": (bytes, { blocks, format }, dice) => {
    const word = 4 * dice.below(format.headBytes / 4);
    putInteger(bytes, dice.pick(blocks).offset + word, 4, dice.below(2) ? dice.pick(INTEGERS) : dice.below(1200));
  },
  "false count": onField(
    ({ type, isPointer, count }) => !isPointer && count === 1 && type !== "float",
    (at, { size }) =>
      (bytes, _, dice) =>
        putInteger(bytes, at, size, dice.pick(INTEGERS)),
  ),
  "odd float": onField(
    ({ type, isPointer }) => !isPointer && type === "float",
    (at, { count }) =>
      (bytes, _, dice) =>
        bytes.writeFloatLE(dice.pick(FLOATS), at + 4 * dice.below(count)),
  ),
  "odd name": onField(
    ({ type, isPointer, size }) => !isPointer && type === "char" && size >= 24,
    (at, { size }) =>
      (bytes, _, dice) =>
        dice.below(8) ? bytes.write(`${dice.pick(NAMES)}\0`, at, "latin1") : bytes.fill(dice.below(256), at, at + size),
  ),
  // Itself or a neighbour, which makes lists and trees cyclic.
  "pointer to a neighbour": onField(
    ({ isPointer }) => isPointer,
    (at, _, index) => (bytes, parts, dice) => pointAt(bytes, at, parts.blocks[index + dice.below(7) - 4], parts),
  ),
  // Any data-block, which makes parents, collections and constraints cyclic.
  "pointer to a data-block": onField(
    ({ isPointer, type }) => isPointer && /^(Object|ID|Collection|Key|bAction|Library|bNodeTree)$/.test(type),
    (at) => (bytes, parts, dice) =>
      pointAt(bytes, at, dice.pick(parts.blocks.filter(({ code }) => code.length === 2)), parts),
  ),
  "null pointer": onField(
    ({ isPointer }) => isPointer,
    (at, { size }) =>
      (bytes) =>
        bytes.fill(0, at, at + size),
  ),
};

/** Damage for a file whose blocks are out of reach, as in a compressed one. */
export function damageBytes(sound: Buffer, dice: Dice): Buffer {
  const at = dice.below(sound.length);
  const kind = dice.below(5);
  if (kind === 0) return sound.subarray(0, at);
  if (kind === 1) return Buffer.concat([sound.subarray(0, at), sound.subarray(at + 1 + dice.below(8))]);
  const bytes = Buffer.from(sound);
  // Headers are at the start, and the seek table at the end.
  if (kind === 2) flip(bytes, dice, dice.below(2) ? 0 : bytes.length - 64, 64);
  else flip(bytes, dice, 0, bytes.length);
  return bytes;
}
