/** A map that `fill` fills when it is first looked into. */
export abstract class LateMap<K, V> extends Map<K, V> {
  #filled = false;

  protected abstract fill(): void;

  #ready(): void {
    if (this.#filled) return;
    this.#filled = true;
    this.fill();
  }

  override get(key: K): V | undefined {
    this.#ready();
    return super.get(key);
  }

  override has(key: K): boolean {
    this.#ready();
    return super.has(key);
  }

  override get size(): number {
    this.#ready();
    return super.size;
  }

  override keys(): MapIterator<K> {
    this.#ready();
    return super.keys();
  }

  override values(): MapIterator<V> {
    this.#ready();
    return super.values();
  }

  override entries(): MapIterator<[K, V]> {
    this.#ready();
    return super.entries();
  }

  override [Symbol.iterator](): MapIterator<[K, V]> {
    this.#ready();
    return super.entries();
  }

  override forEach(visit: (value: V, key: K, map: Map<K, V>) => void, self?: unknown): void {
    this.#ready();
    super.forEach(visit, self);
  }
}
