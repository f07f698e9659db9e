// @ts-check
// An instance and its answer as the parts that the editor paints (see webapp/workspace/parts.py).

import { argmax } from "./adversary.js";
import { problemOf } from "./problems/index.js";
import { onNodes, spaceKind } from "./spaces.js";

/**
 * @typedef {import("./instance.js").Instance} Instance
 * @typedef {import("./graphs.js").Pair} Pair
 */

/** @param {Instance} instance */
const dimension = ({ scene, regions }) => (onNodes(scene) ? 2 : (regions[0]?.centre.length ?? 2));

/** The distance between the rows of a one-dimensional scene. @param {Instance} instance */
function laneGap(instance) {
  if (dimension(instance) !== 1) return 0;
  const xs = instance.regions.flatMap(({ positions }) => positions.flat());
  const extent = Math.max(...xs) - Math.min(...xs) || 1;
  return (3 ** Math.round(Math.log(extent) / Math.log(3)) * 0.6) / Math.max(instance.n, 3);
}

/** @param {number[]} point */
const inPlane = ([x, y = 0]) => [x, y];

/**
 * Where a site is drawn when it is at the position numbered `k`.
 * @param {Instance} instance
 * @param {number} site
 * @param {number} k
 */
export function placeOf(instance, site, k) {
  const position = instance.regions[site].positions[k];
  if (onNodes(instance.scene)) return inPlane(instance.layout[position]);
  return position.length === 1 ? [position[0], -site * laneGap(instance)] : inPlane(position);
}

/**
 * The bends of the road between two positions.
 * @param {Instance} instance
 * @param {Pair} pair
 * @param {number} k
 * @param {number} l
 */
function bends({ space, regions, layout }, [i, j], k, l) {
  const nodes = space.roads?.between(regions[i].positions[k], regions[j].positions[l]);
  return nodes?.length ? nodes.map((node) => inPlane(layout[node])) : null;
}

/** @param {Instance} instance @param {Pair[]} pairs @param {number[]} choice */
export function answerPart(instance, pairs, choice) {
  const { ids } = instance;
  const { hubs = [], groups = [], unused = [] } = problemOf(instance).look?.(instance, pairs) ?? {};
  return {
    edges: pairs.map(([i, j]) => [
      ids[i],
      ids[j],
      instance.distance(i, choice[i], j, choice[j]),
      instance.dmax(i, j),
      bends(instance, [i, j], choice[i], choice[j]),
    ]),
    worst: [...new Set(pairs.flat())].map((site) => [ids[site], ...placeOf(instance, site, choice[site])]),
    hubs: hubs.map((site) => ids[site]),
    groups: groups.map(([site, group]) => [ids[site], group]),
    unused: unused.map((site) => ids[site]),
  };
}

/** Each edge between its own two farthest positions. @param {Instance} instance @param {Pair[]} pairs */
export const farthestPart = (instance, pairs) =>
  pairs.map(([i, j]) => {
    const cell = argmax([...instance.block(i, j)]);
    const [k, l] = [Math.floor(cell / instance.sizes[j]), cell % instance.sizes[j]];
    return [placeOf(instance, i, k), ...(bends(instance, [i, j], k, l) ?? []), placeOf(instance, j, l)];
  });

/** @param {Instance} instance */
export function allowedPart(instance) {
  const pairs = instance.named(instance.allowedPairs());
  return { count: pairs.length, pairs };
}

/** What a viewer must know when lengths in the picture are not the scene's distances. @param {Instance} instance */
function caveat(instance) {
  const [{ scene }, axes] = [instance, dimension(instance)];
  const kind = spaceKind(scene);
  if (onNodes(scene) && !scene.space.nodes) {
    return "Laid out by multidimensional scaling: lengths in the picture are approximate.";
  }
  if (kind === "matrix") return "Distances come from a matrix, not from the picture.";
  if (axes === 1) return "One dimension: each site has its own row, and only left and right count.";
  if (axes > 2) return `Showing the first two of ${axes} coordinates.`;
  const norm = { manhattan: "Manhattan", chebyshev: "Chebyshev" }[kind];
  return norm ? `Lengths are ${norm} distances; edges are drawn straight.` : null;
}

/** @param {Instance} instance */
export function framePart(instance) {
  const { keys, noun } = problemOf(instance);
  return { keys, noun, caveat: caveat(instance), laneGap: laneGap(instance) };
}
