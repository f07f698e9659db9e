// @ts-check
// A site at one of several points.

import { hull } from "../plane.js";
import { PLANE } from "../surfaces.js";

/** @typedef {import("./kind.js").Point} Point */

/**
 * The corners of the convex hull. Beyond the plane every point is kept, which is always safe.
 * @param {Point[]} list
 * @param {import("./kind.js").Surface} surface
 * @returns {Point[]}
 */
export function extremes(list, surface) {
  const corners = [...new Map(list.map((corner) => [String(corner), corner])).values()];
  if (surface !== PLANE || corners[0].length > 2) return corners;
  if (corners[0].length === 2) return hull(corners);
  return corners.sort((a, b) => a[0] - b[0]).filter((_, index) => index === 0 || index === corners.length - 1);
}

/** @type {import("./kind.js").Kind<Point[]>} */
export const points = {
  drawnAs: "dots",
  corners: (list) => [list],
  withCorners: (_, lists) => lists[0],
  centre: (list, surface) => surface.mean(list),
  positions: extremes,
  inWords: (list, say) => `at one of ${say.counted(list.length, "point")}`,
};
