// @ts-check
// What sites lie on: a plane or the globe. Points and lengths are in the scene's own terms.

import { arcEnd, arcOffset, EARTH_METRES, sphereMean } from "./sphere.js";

/** @typedef {import("./types.js").Point} Point */

/**
 * @typedef {object} Surface
 * @property {number} radius Infinite for the plane.
 * @property {(a: Point, b: Point) => number} distance
 * @property {(start: Point, end: Point) => Point} offset The way from one point to another, as [east, north].
 * @property {(start: Point, offset: Point) => Point} reached The inverse of `offset`.
 * @property {(points: Point[]) => Point} mean
 */

/** @type {Surface} */
export const PLANE = {
  radius: Infinity,
  distance: (a, b) => Math.hypot(...a.map((value, axis) => value - b[axis])),
  offset: (start, end) => end.map((value, axis) => value - start[axis]),
  reached: (start, offset) => start.map((value, axis) => value + offset[axis]),
  mean: (points) => points[0].map((_, axis) => points.reduce((sum, point) => sum + point[axis], 0) / points.length),
};

/** @param {number} radius @returns {Surface} */
const globe = (radius) => ({
  radius,
  distance: (a, b) => radius * Math.hypot(...arcOffset(a, b)),
  offset: (start, end) => arcOffset(start, end).map((arc) => arc * radius),
  reached: (start, [east, north]) => arcEnd(start, [east / radius, north / radius]),
  mean: (points) => (points.length > 1 ? sphereMean(points) : points[0]),
});

const GLOBES = { m: globe(EARTH_METRES), km: globe(EARTH_METRES / 1000) };

/** @param {Record<string, any>} scene */
export const surfaceOf = (scene) => (scene.space?.kind === "globe" ? GLOBES[scene.unit === "km" ? "km" : "m"] : PLANE);
