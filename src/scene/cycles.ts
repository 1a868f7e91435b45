/**
 * Numbers the nodes so that two share a number exactly when each leads to the other (Tarjan's algorithm). A node is its
 * index in `edges`. It keeps its own stack, because a chain of bones can be longer than the call stack allows.
 */
export function components(edges: readonly (readonly number[])[]): Int32Array {
  // All three count from 1, and 0 is unset.
  const order = new Int32Array(edges.length);
  const low = new Int32Array(edges.length);
  const component = new Int32Array(edges.length);
  const followed = new Int32Array(edges.length);
  const open: number[] = [];
  const path: number[] = [];
  let entered = 0;
  for (let start = 0; start < edges.length; start++) {
    if (order[start] === 0) path.push(start);
    while (path.length > 0) {
      const node = path[path.length - 1] as number;
      if (order[node] === 0) {
        order[node] = low[node] = ++entered;
        open.push(node);
      }
      const next = edges[node]?.[followed[node] as number];
      if (next === undefined) {
        path.pop();
        if (low[node] === order[node]) while (component[node] === 0) component[open.pop() as number] = node + 1;
      } else if (order[next] === 0) path.push(next);
      else {
        if (component[next] === 0) low[node] = Math.min(low[node] as number, low[next] as number);
        (followed[node] as number)++;
      }
    }
  }
  return component;
}

/** Everything that some nodes lead to, themselves included. */
export function reachable<N>(starts: Iterable<N>, next: (node: N) => Iterable<N>): Set<N> {
  const found = new Set(starts);
  for (const node of found) for (const other of next(node)) found.add(other);
  return found;
}
