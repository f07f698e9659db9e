// @ts-check
// A site at one of several nodes of a matrix or network space.

const MOST_NODES_NAMED = 6;

/** @type {import("./kind.js").Kind<number[]>} */
export const positions = {
  drawnAs: "dots",
  corners: (nodes) => [nodes],
  withCorners: (_, lists) => [...new Set(lists[0])],
  centre() {
    throw new TypeError("Nodes have no coordinates, and so no centre.");
  },
  positions: (nodes) => [...new Set(nodes)],
  inWords: (nodes, say) =>
    nodes.length > MOST_NODES_NAMED ? `at one of ${say.counted(nodes.length, "node")}` : `at node ${nodes.join(" or ")}`,
};
