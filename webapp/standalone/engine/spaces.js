// @ts-check
// How distance is measured. A position is a list of coordinates, or the number of a node of a matrix or network.

import { toVector } from "../../canvas/js/sphere.js";
import { surfaceOf } from "../../canvas/js/surfaces.js";
import { Roads } from "./roads.js";

/**
 * @typedef {object} Space
 * @property {(position: any) => any} prepared A position in the form that `distance` takes.
 * @property {(a: any, b: any) => number} distance
 * @property {Roads} [roads]
 */

/** @type {Record<string, (a: number[], b: number[]) => number>} */
const NORMS = {
  euclidean(a, b) {
    let total = 0;
    for (let axis = 0; axis < a.length; axis++) total += (a[axis] - b[axis]) * (a[axis] - b[axis]);
    return Math.sqrt(total);
  },
  manhattan(a, b) {
    let total = 0;
    for (let axis = 0; axis < a.length; axis++) total += Math.abs(a[axis] - b[axis]);
    return total;
  },
  chebyshev(a, b) {
    let most = 0;
    for (let axis = 0; axis < a.length; axis++) most = Math.max(most, Math.abs(a[axis] - b[axis]));
    return most;
  },
};

/**
 * The angle between unit vectors, accurate for neighbours and for antipodes.
 * @param {number[]} a
 * @param {number[]} b
 */
function angle(a, b) {
  const across = Math.sqrt((a[0] + b[0]) ** 2 + (a[1] + b[1]) ** 2 + (a[2] + b[2]) ** 2);
  return 2 * Math.atan2(NORMS.euclidean(a, b), across);
}

/** @param {Record<string, any>} scene */
export const spaceKind = (scene) => /** @type {string} */ (scene.space?.kind ?? "euclidean");

/** @param {Record<string, any>} scene */
export const onNodes = (scene) => ["matrix", "network"].includes(spaceKind(scene));

/** @param {Record<string, any>} space A matrix or a network, as a scene file gives it. @returns {number} */
export const nodeCount = ({ distances, nodes, links }) =>
  (distances ?? nodes)?.length ??
  links.reduce((/** @type {number} */ count, /** @type {number[]} */ [a, b]) => Math.max(count, a + 1, b + 1), 0);

/** @param {Record<string, any>} scene @returns {Space} */
export function spaceOf(scene) {
  const [kind, prepared] = [spaceKind(scene), (/** @type {any} */ position) => position];
  if (kind === "globe") {
    const { radius } = surfaceOf(scene);
    return { prepared: toVector, distance: (a, b) => radius * angle(a, b) };
  }
  if (kind === "matrix") {
    const rows = scene.space.distances;
    return { prepared, distance: (a, b) => Math.max(rows[a][b], rows[b][a]) };
  }
  if (kind === "network") {
    const roads = new Roads(nodeCount(scene.space), scene.space.links);
    return { prepared, distance: (a, b) => roads.from(a).lengths[b], roads };
  }
  return { prepared, distance: NORMS[kind] };
}
