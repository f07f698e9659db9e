// @ts-check
// Where on Earth the points of the chart lie: on the globe, and in a plane scene that has a projection.

import { chart, onGlobe } from "./chart.js";
import { inBox } from "./plane.js";
import { arcOffset, fromVector } from "./sphere.js";
import { served } from "./state.js";
import { store } from "./store.js";

/**
 * @typedef {import("./types.js").Point} Point
 * @typedef {{step: number, land: number[][], lakes: number[][], borders: number[][]}} Level
 *   Each line is x, y, x, y, … in steps, every point counted from the one before.
 * @typedef {{box: number[], terms: number[][][]}} Inverse
 *   For each axis of space, a Chebyshev series in x and y over the box. It stands in for a projection library.
 * @typedef {object} BaseMap As webapp/figures/maps.py makes it.
 * @property {string | null} projection
 * @property {Level[]} levels From coarse to fine.
 * @property {Point[] | null} frame The edge of a plane scene's map.
 * @property {Inverse | null} inverse
 * @property {string} credit
 * @property {{url: string, host: string, credit: string}} tiles
 */

const NEWTON_STEPS = 4;

/** @returns {BaseMap | null} The server's map, if it is one for the open scene. */
export function baseMap() {
  const { map } = /** @type {{map?: BaseMap | null}} */ (served);
  return map && map.projection === (onGlobe() ? null : store.scene.projection || undefined) ? map : null;
}

export const metresAUnit = () => (store.scene.unit === "km" ? 1000 : 1);

/** @param {Inverse} inverse @param {Point} point */
function unprojected({ box, terms }, point) {
  const [across, up] = point.map((value, axis) => {
    const share = (2 * value - box[axis] - box[axis + 2]) / (box[axis + 2] - box[axis]);
    const powers = [1, share];
    for (let k = 2; k < terms[0].length; k += 1) powers.push(2 * share * powers[k - 1] - powers[k - 2]);
    return powers;
  });
  /** @param {number[]} values @param {number[]} powers */
  const series = (values, powers) => values.reduce((sum, value, index) => sum + value * powers[index], 0);
  const columns = terms.map((rows) => rows.map((row) => series(row, up)));
  return fromVector(columns.map((column) => series(column, across)));
}

/**
 * The longitude and latitude of a point of the chart, if they are known.
 * @param {Point} point
 */
export function onEarth(point) {
  if (onGlobe()) return chart().locate(point);
  const inverse = baseMap()?.inverse;
  return inverse && inBox(point, inverse.box) ? unprojected(inverse, point) : null;
}

/**
 * The inverse of `onEarth`, near a point of the chart for which that is known.
 * @param {Point} place
 * @param {Point} near
 */
export function onChart(place, near) {
  const inverse = baseMap()?.inverse;
  if (!inverse) return chart().beside(chart().place(place), near);
  const small = 100 / metresAUnit();
  let [x, y] = near;
  for (let step = 0; step < NEWTON_STEPS; step += 1) {
    const here = unprojected(inverse, [x, y]);
    const others = [unprojected(inverse, [x + small, y]), unprojected(inverse, [x, y + small]), place];
    const [[a, c], [b, d], [east, north]] = others.map((other) => arcOffset(here, other));
    x += (small * (d * east - b * north)) / (a * d - b * c);
    y += (small * (a * north - c * east)) / (a * d - b * c);
  }
  return [x, y];
}
