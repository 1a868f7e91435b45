const NONE = -1;

/** Numbered nodes and the edges between them. A rig has thousands, so none has a list of its own. */
export class Digraph {
  /** For each node, its latest edge. For each edge, its node's edge before it, and where it leads. */
  readonly #latest: number[] = [];
  readonly #earlier: number[] = [];
  readonly #heads: number[] = [];

  /** Returns the first of them. */
  addNodes(count = 1): number {
    const latest = this.#latest;
    for (let added = 0; added < count; added++) latest.push(NONE);
    return latest.length - count;
  }

  addEdge(from: number, to: number): number {
    this.#earlier.push(this.#latest[from] as number);
    this.#latest[from] = this.#heads.push(to) - 1;
    return this.#latest[from];
  }

  removeEdge(edge: number): void {
    this.#heads[edge] = NONE;
  }

  /**
   * Numbers the nodes so that two share a number exactly when each leads to the other (Tarjan's algorithm). It keeps its
   * own stack, because a chain of bones can be longer than the call stack allows.
   */
  components(): Int32Array {
    const earlier = this.#earlier;
    const heads = this.#heads;
    const unfollowed = this.#latest.slice();
    const { length } = unfollowed;
    // All three count from 1, and 0 is unset.
    const order = new Int32Array(length);
    const low = new Int32Array(length);
    const component = new Int32Array(length);
    const open: number[] = [];
    const path: number[] = [];
    let entered = 0;
    for (let start = 0; start < length; start++) {
      for (let node = order[start] === 0 ? start : undefined; node !== undefined; ) {
        if (order[node] === 0) {
          order[node] = low[node] = ++entered;
          open.push(node);
        }
        const edge = unfollowed[node] as number;
        if (edge === NONE) {
          if (low[node] === order[node]) while (component[node] === 0) component[open.pop() as number] = node + 1;
          node = path.pop();
          continue;
        }
        const next = heads[edge] as number;
        if (next !== NONE && order[next] === 0) {
          path.push(node);
          node = next;
          continue;
        }
        if (next !== NONE && component[next] === 0) low[node] = Math.min(low[node] as number, low[next] as number);
        unfollowed[node] = earlier[edge] as number;
      }
    }
    return component;
  }
}

/** Everything that some nodes lead to, themselves included. */
export function reachable<N>(starts: Iterable<N>, next: (node: N) => Iterable<N>): Set<N> {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}
