export type Allocate = (length: number) => Buffer;

const ARENA_BYTES = 16 << 20;

const MOST_SPARE = 2;

const spare: SharedArrayBuffer[] = [];

/** Copies between two of one length. `set` would go a word at a time when either is shared memory. */
export const copyInto = (target: Buffer, source: Uint8Array): Buffer =>
  source.length > 0 ? target.fill(source) : target;

/** Memory for the pages of one file, which the next file takes over. Fresh memory costs more than reading into it. */
export class Arena {
  /** No other thread sees it. V8 would count an ordinary buffer against its heap, and collect garbage at once. */
  private readonly memory = spare.pop() ?? new SharedArrayBuffer(ARENA_BYTES);
  private used = 0;

  readonly allocate: Allocate = (length) => {
    if (this.used + length > ARENA_BYTES) return Buffer.allocUnsafe(length);
    this.used += length;
    return Buffer.from(this.memory, this.used - length, length);
  };

  /** Nothing that it gave may be used after this. */
  release(): void {
    if (spare.length < MOST_SPARE) spare.push(this.memory);
  }
}
