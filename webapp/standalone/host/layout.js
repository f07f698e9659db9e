// @ts-check
// Where to draw nodes that have no coordinates, in a scene that Python has not seen: multidimensional scaling.

import { range, sum } from "../engine/graphs.js";
import { checkLimit } from "../engine/limits.js";
import { nodeCount, spaceOf } from "../engine/spaces.js";

const MOST_NODES = 500;
const ROUNDS = 100;

/** @param {number[]} a @param {number[]} b */
const dot = (a, b) => a.reduce((total, value, index) => total + value * b[index], 0);

/** @param {Record<string, any>} scene */
export function scaledLayout(scene) {
  const count = nodeCount(scene.space);
  checkLimit(count, MOST_NODES, "nodes without coordinates");
  const { distance } = spaceOf(scene);
  const table = range(count).map((a) => range(count).map((b) => distance(a, b)));
  // No road, or a huge number for one, must not squeeze the rest into a dot.
  const sorted = Float64Array.from(table.flat().filter((length) => length > 0 && length < Infinity)).sort();
  const longest = 4 * (sorted[sorted.length >> 1] ?? 1);
  const squares = table.map((row) => row.map((length) => Math.min(length, longest) ** 2));
  const means = squares.map((row) => sum(row) / count);
  const overall = sum(means) / count;
  const products = squares.map((row, a) => row.map((square, b) => (means[a] + means[b] - overall - square) / 2));
  /** @type {number[][]} */
  const axes = [];
  for (const phase of [1, 2]) {
    let axis = range(count).map((node) => Math.sin(phase * node * node + phase));
    let extent = 0;
    // Power iteration. The shift keeps it from a negative eigenvalue, which distances that are not flat can have.
    for (let round = 0; round < ROUNDS; round++) {
      const before = axis;
      let next = products.map((row, node) => dot(row, before) + extent * before[node]);
      for (const other of axes) {
        const along = dot(next, other) / (dot(other, other) || 1);
        next = next.map((value, node) => value - along * other[node]);
      }
      const length = Math.sqrt(dot(next, next)) || 1;
      [axis, extent] = [next.map((value) => value / length), length / 2];
    }
    axes.push(axis.map((value) => value * Math.sqrt(extent)));
  }
  return range(count).map((node) => axes.map((axis) => axis[node]));
}
