import { ints } from "./ints.js";

/** Searching the whole list this often costs less than hashing it, and most data-blocks need no more. */
const SEARCHES = 24;

/** Numbers 64-bit addresses by their place in two lists of words, with no object or BigInt for each. */
export class Addresses {
  readonly firsts: Int32Array;
  readonly seconds: Int32Array;
  /** How many are filled in. */
  count = 0;
  /** An open hash table of each number plus one. */
  private slots: Int32Array = NO_SLOTS;
  private shift = 0;
  private hashed = 0;
  private searches = 0;
  private last = -1;
  private step = 1;

  constructor(capacity: number) {
    this.firsts = ints(capacity + 1);
    this.seconds = ints(capacity + 1);
  }

  add(first: number, second: number): void {
    this.firsts[this.count] = first;
    this.seconds[this.count++] = second;
  }

  /** -1 for a null pointer, and for an address that was not saved. */
  find(first: number, second: number): number {
    if (first === 0 && second === 0) return -1;
    // Blocks are mostly asked for in the order they were written, one after another or at even steps.
    const { firsts, last } = this;
    let found = last + 1;
    if (firsts[found] !== first && last + this.step < this.count) found = last + this.step;
    if (firsts[found] !== first || this.seconds[found] !== second) {
      found = this.search(first, second);
      if (found > last) this.step = found - last;
    }
    this.last = found;
    return found;
  }

  /** As in Blender, the later of two blocks with one address wins. */
  private search(first: number, second: number): number {
    const { firsts, seconds, count } = this;
    if (count === 0) return -1;
    if (this.searches++ < SEARCHES) {
      const found = firsts.lastIndexOf(first, count - 1);
      if (found < 0 || seconds[found] === second) return found;
    }
    if (this.hashed < count) this.hash();
    return (this.slots[this.slotOf(first, second)] as number) - 1;
  }

  private hash(): void {
    const { firsts, seconds, count } = this;
    if (this.slots === NO_SLOTS) {
      this.shift = Math.clz32(firsts.length + (firsts.length >> 1));
      this.slots = ints(2 ** (32 - this.shift));
    }
    for (let i = this.hashed; i < count; i++)
      this.slots[this.slotOf(firsts[i] as number, seconds[i] as number)] = i + 1;
    this.hashed = count;
  }

  private slotOf(first: number, second: number): number {
    const { slots } = this;
    const mixed = Math.imul(first ^ SEED, 0x9e3779b1);
    let slot = Math.imul((mixed ^ (mixed >>> 15)) + Math.imul(second, SEED), 0x85ebca6b) >>> this.shift;
    for (;;) {
      const taken = slots[slot] as number;
      if (taken === 0 || (this.firsts[taken - 1] === first && this.seconds[taken - 1] === second)) return slot;
      slot = (slot + 1) & (slots.length - 1);
    }
  }
}

const NO_SLOTS = new Int32Array(0);

/** So that no file can be built to make every address collide. It has no effect on results. */
const SEED = (Math.random() * 2 ** 32) | 1;
