// @ts-check
// An ellipse. Its first radius lies along `angle`, in degrees anticlockwise from the x axis or from east.

import { DEGREE } from "../sphere.js";

/**
 * @typedef {import("./kind.js").Axes} Axes
 * @typedef {import("./kind.js").Point} Point
 * @typedef {import("./kind.js").Surface} Surface
 */

/** @param {Point} offset @param {number} degrees */
export function turned([x, y], degrees) {
  const [cosine, sine] = [Math.cos(degrees * DEGREE), Math.sin(degrees * DEGREE)];
  return [x * cosine - y * sine, x * sine + y * cosine];
}

/**
 * The point that lies so far along each axis.
 * @param {Axes} axes
 * @param {Surface} surface
 * @param {Point} along
 */
export const offAxes = ({ center, angle }, surface, along) => surface.reached(center, turned(along, angle));

/**
 * The inverse of `offAxes`.
 * @param {Axes} axes
 * @param {Surface} surface
 * @param {Point} point
 */
export const alongAxes = ({ center, angle }, surface, point) => turned(surface.offset(center, point), -angle);

/**
 * Points round the curve, from the end of the first radius on.
 * @param {Axes} axes
 * @param {Surface} surface
 * @param {number} count
 */
export function curvePoints(axes, surface, count) {
  const [a, b] = axes.radii;
  if (!a && !b) return [axes.center];
  return Array.from({ length: count }, (_, step) => {
    const turn = (2 * Math.PI * step) / count;
    return offAxes(axes, surface, [a * Math.cos(turn), b * Math.sin(turn)]);
  });
}

/** @param {{center: Point, radii: number[], angle?: number}} value @returns {Axes} */
const axes = ({ center, radii, angle = 0 }) => ({ center, radii, angle });

/** @type {import("./kind.js").Kind<Axes>} */
export const ellipse = {
  drawnAs: "curve",
  turns: true,
  corners: ({ center }) => [[center]],
  withCorners: (value, lists) => ({ ...value, center: lists[0][0] }),
  centre: ({ center }) => center,
  positions: (value, surface, count) => curvePoints(axes(value), surface, count),
  inWords: ({ center, radii }, say) =>
    `in an ellipse about ${say.point(center)}, with radii ${radii.map(say.length).join(" and ")}`,
  axes,
  fromAxes: axes,
};
