// The nodes of a matrix or network space: where they are drawn, and which lies nearest to a point.

import { whenChanged } from "./dom.js";
import { distance } from "./plane.js";
import { served } from "./state.js";
import { store } from "./store.js";

/** @typedef {import("./types.js").Point} Point */

const NONE = [];

export const onNodes = () => ["matrix", "network"].includes(store.scene.space.kind);

/** The server lays out nodes that have no coordinates; its layout counts only for the space it was made for. */
const given = () => store.scene.space.nodes ?? (served.basis?.scene.space === store.scene.space ? served.layout : null);

/** @type {() => Point[]} */
export const nodePoints = whenChanged(
  () => [given()],
  () => given()?.map(([x, y = 0]) => [x, y]) ?? NONE,
);

const leftToRight = whenChanged(
  () => [nodePoints()],
  () =>
    nodePoints()
      .map((point, node) => ({ point, node }))
      .sort((a, b) => a.point[0] - b.point[0]),
);

/** @param {Point} point @returns {number | undefined} */
export function nearestNode(point) {
  const order = leftToRight();
  let [low, high] = [0, order.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (order[middle].point[0] < point[0]) low = middle + 1;
    else high = middle;
  }
  let best = { gap: Infinity, node: undefined };
  for (const step of [1, -1]) {
    for (
      let at = step > 0 ? low : low - 1;
      order[at] && Math.abs(order[at].point[0] - point[0]) < best.gap;
      at += step
    ) {
      const gap = distance(order[at].point, point);
      if (gap < best.gap) best = { gap, node: order[at].node };
    }
  }
  return best.node;
}

/** @param {(point: Point) => boolean} covers */
export const nodesWhere = (covers) => nodePoints().flatMap((point, node) => (covers(point) ? [node] : []));
