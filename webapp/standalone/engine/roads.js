// @ts-check
// Shortest routes on a road network. A node's row of the table is worked out when it is first needed.

/** @typedef {[number, number]} Entry A length and a node. */

/** @param {Entry[]} heap @param {Entry} entry */
function push(heap, entry) {
  let place = heap.length;
  for (; place && heap[(place - 1) >> 1][0] > entry[0]; place = (place - 1) >> 1) heap[place] = heap[(place - 1) >> 1];
  heap[place] = entry;
}

/** @param {Entry[]} heap */
function pop(heap) {
  const [top, last] = [heap[0], /** @type {Entry} */ (heap.pop())];
  let place = 0;
  for (let child = 1; child < heap.length; child = 2 * place + 1) {
    if (child + 1 < heap.length && heap[child + 1][0] < heap[child][0]) child++;
    if (heap[child][0] >= last[0]) break;
    [heap[place], place] = [heap[child], child];
  }
  if (heap.length) heap[place] = last;
  return top;
}

export class Roads {
  /** @param {number} count @param {number[][]} links */
  constructor(count, links) {
    this.exits = Array.from({ length: count }, () => /** @type {Entry[]} */ ([]));
    for (const [a, b, length] of links) {
      this.exits[a].push([length, b]);
      this.exits[b].push([length, a]);
    }
    /** @type {Map<number, {lengths: Float64Array, previous: Int32Array}>} */
    this.rows = new Map();
  }

  /** Dijkstra's algorithm. @param {number} start */
  from(start) {
    let row = this.rows.get(start);
    if (row) return row;
    row = { lengths: new Float64Array(this.exits.length).fill(Infinity), previous: new Int32Array(this.exits.length) };
    row.lengths[start] = 0;
    for (const heap = /** @type {Entry[]} */ ([[0, start]]); heap.length;) {
      const [reached, node] = pop(heap);
      if (reached > row.lengths[node]) continue;
      for (const [length, next] of this.exits[node]) {
        if (reached + length >= row.lengths[next]) continue;
        row.lengths[next] = reached + length;
        row.previous[next] = node;
        push(heap, [reached + length, next]);
      }
    }
    this.rows.set(start, row);
    return row;
  }

  /** The nodes strictly between two that a road joins. @param {number} start @param {number} end */
  between(start, end) {
    const [{ previous }, nodes] = [this.from(start), /** @type {number[]} */ ([])];
    for (let node = end; node !== start; node = previous[node]) nodes.push(node);
    return nodes.slice(1).reverse();
  }

  /** Frees the rows that no site uses any more. @param {Set<number>} used */
  keepOnly(used) {
    for (const node of this.rows.keys()) if (!used.has(node)) this.rows.delete(node);
  }
}
