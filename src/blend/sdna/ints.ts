const SLAB_LENGTH = 1 << 13;

let slab = new ArrayBuffer(0);
let used = SLAB_LENGTH;

/** Zeroed. Small ones share a buffer, since a file needs thousands and each buffer costs as much as filling one. */
export function ints(length: number): Int32Array {
  if (length > SLAB_LENGTH >> 3) return new Int32Array(length);
  if (used + length > SLAB_LENGTH) {
    slab = new ArrayBuffer(4 * SLAB_LENGTH);
    used = 0;
  }
  used += length;
  return new Int32Array(slab, 4 * (used - length), length);
}
