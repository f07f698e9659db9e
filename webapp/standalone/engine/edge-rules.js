// @ts-check
// Which pairs of sites an answer may use. The rules go by the sites' centres.

import { toVector } from "../../canvas/js/sphere.js";
import { delaunay, FLAT, ROUND } from "./delaunay.js";
import { cliquePairs, range } from "./graphs.js";
import { Refusal } from "./limits.js";
import { onNodes, spaceKind } from "./spaces.js";

/**
 * @typedef {import("./instance.js").Instance} Instance
 * @typedef {import("./graphs.js").Pair} Pair
 */

export const FORBIDDEN = 0;
export const ALLOWED = 1;
export const FORCED = 2;

/** Whether Python has applied the same rule to the same centres. @param {Instance} instance */
function ruledByPython({ scene, regions, ids, given: { ruled } }) {
  if (!ruled || JSON.stringify([scene.edges, spaceKind(scene), scene.unit, ids]) !== JSON.stringify(ruled.about))
    return false;
  const spread = Math.max(
    ...ruled.centres.map(([x, y = 0]) => Math.hypot(x - ruled.centres[0][0], y - (ruled.centres[0][1] ?? 0))),
  );
  /** Centroids are rounded differently here. @param {number} a @param {number} b */
  const close = (a, b) => Math.abs(a - b) <= 1e-9 * spread + 1e-15 * Math.abs(b);
  return regions.every(({ centre }, site) =>
    [centre].flat().every((value, axis) => close(value, ruled.centres[site][axis])),
  );
}

/** @param {Instance} instance */
function triangulated(instance) {
  const { scene, regions, ids, given } = instance;
  const centres = regions.map(({ centre }) => (onNodes(scene) ? instance.layout[centre] : centre));
  const pythons = new Set(given.ruled?.pairs.map((pair) => JSON.stringify(pair.toSorted())));
  /** @param {number} i @param {number} j */
  const preferred = (i, j) => pythons.has(JSON.stringify([ids[i], ids[j]].sort()));
  if (spaceKind(scene) === "globe") return delaunay(centres.map(toVector), ROUND, preferred);
  if (!onNodes(scene) && centres[0].length > 2) {
    throw new Refusal("Delaunay edges in more than two dimensions need the full app. Choose another edge rule.");
  }
  const inPlane = centres.map(([x, y = 0]) => [x, y]);
  return delaunay(inPlane, FLAT, preferred);
}

/** @param {Instance} instance @returns {Pair[]} */
export function ruledPairs(instance) {
  const { n, scene, gaps, given } = instance;
  const rule = scene.edges ?? "complete";
  if (rule === "complete" || n < 2) return cliquePairs(range(n));
  if (Array.isArray(rule)) return instance.numbered(rule);
  // A rule can tie. Until a centre moves, the ties fall as they did in Python.
  if (ruledByPython(instance)) return instance.numbered(given.ruled?.pairs);
  if (rule === "delaunay") return triangulated(instance);
  if ("within" in rule) return cliquePairs(range(n)).filter(([i, j]) => gaps[i * n + j] <= rule.within);
  return range(n).flatMap((i) =>
    instance
      .around(i)
      .slice(0, rule.nearest)
      .map((j) => [i, j]),
  );
}

/**
 * For every pair, whether it is forbidden, allowed or forced.
 * @param {Instance} instance
 */
export function allowedTable(instance) {
  const { n, scene, regions, space } = instance;
  const table = new Uint8Array(n * n);
  /** @param {Pair[]} pairs @param {number} state */
  const mark = (pairs, state) => pairs.forEach(([i, j]) => (table[i * n + j] = table[j * n + i] = state));
  mark([...ruledPairs(instance), ...instance.numbered(scene.allowed)], ALLOWED);
  mark(instance.forced, FORCED);
  mark(instance.numbered(scene.forbidden), FORBIDDEN);
  if (!space.roads) return table;
  // No edge joins sites that may lie on separate pieces of a network.
  const joined = (/** @type {number} */ i, /** @type {number} */ j) =>
    regions[j].points.every((node) => space.distance(regions[i].points[0], node) < Infinity);
  mark(
    cliquePairs(range(n)).filter(([i, j]) => !joined(i, i) || !joined(i, j)),
    FORBIDDEN,
  );
  return table;
}
