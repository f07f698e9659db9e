// @ts-check
// A disc.

import { curvePoints } from "./ellipse.js";

/** @typedef {{center: number[], radius: number}} Disc */

/** @param {Disc} value */
const axes = ({ center, radius }) => ({ center, radii: [radius, radius], angle: 0 });

/** @type {import("./kind.js").Kind<Disc>} */
export const disc = {
  drawnAs: "curve",
  corners: ({ center }) => [[center]],
  withCorners: ({ radius }, lists) => ({ center: lists[0][0], radius }),
  centre: ({ center }) => center,
  positions: (value, surface, count) => curvePoints(axes(value), surface, count),
  inWords: ({ center, radius }, say) => `within ${say.length(radius)} of ${say.point(center)}`,
  axes,
  fromAxes: ({ center, radii }) => ({ center, radius: radii[0] }),
};
