export type Allocate = (length: number) => Buffer;

const ARENA_BYTES = 16 << 20;

let spare: ArrayBuffer | undefined;

/** Memory for the pages of one file, which the next file takes over. Fresh memory costs more than reading into it. */
export class Arena {
  private readonly memory = spare ?? Buffer.allocUnsafeSlow(ARENA_BYTES).buffer;
  private used = 0;

  constructor() {
    spare = undefined;
  }

  readonly allocate: Allocate = (length) => {
    if (this.used + length > ARENA_BYTES) return Buffer.allocUnsafe(length);
    this.used += length;
    return Buffer.from(this.memory, this.used - length, length);
  };

  /** Nothing that it gave may be used after this. */
  release(): void {
    spare = this.memory;
  }
}
