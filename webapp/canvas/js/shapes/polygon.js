// @ts-check
// An area with one outline. On a line it is an interval.

import { multipolygon } from "./multipolygon.js";

/** @type {import("./kind.js").Kind<number[][]>} */
export const polygon = {
  drawnAs: "rings",
  corners: (ring) => [ring],
  withCorners: (_, lists) => lists[0],
  centre: (ring, surface) => multipolygon.centre([[ring]], surface),
  positions: (ring, surface, count) => multipolygon.positions([[ring]], surface, count),
  inWords: (ring, say) => multipolygon.inWords([[ring]], say),
};
