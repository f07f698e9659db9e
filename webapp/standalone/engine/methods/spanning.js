// @ts-check
// Classical algorithms on a table of weights, in which a forbidden pair is infinite.

import { FORBIDDEN, FORCED } from "../edge-rules.js";

/** @typedef {import("../graphs.js").Pair} Pair */

/**
 * Prim's algorithm, taking forced edges first. The total is infinite if the sites cannot be joined.
 * @param {number[]} sites
 * @param {Float64Array} weights
 * @param {Uint8Array} allowed
 * @param {number} n
 */
export function leastTree(sites, weights, allowed, n) {
  const [outside, pairs] = [sites.slice(1), /** @type {Pair[]} */ ([])];
  const [keys, links] = [outside.map(() => Infinity), outside.map(() => -1)];
  let [site, total] = [sites[0], 0];
  for (let left = outside.length; left > 0; left--) {
    let next = 0;
    for (let place = 0; place < left; place++) {
      const cell = site * n + outside[place];
      const key = allowed[cell] === FORCED ? -Infinity : allowed[cell] === FORBIDDEN ? Infinity : weights[cell];
      if (key < keys[place]) [keys[place], links[place]] = [key, site];
      if (keys[place] < keys[next]) next = place;
    }
    if (links[next] < 0) return { pairs, total: Infinity };
    site = outside[next];
    pairs.push([links[next], site]);
    total += weights[links[next] * n + site];
    for (const list of [outside, keys, links]) list[next] = list[left - 1];
  }
  return { pairs, total };
}

/**
 * Dijkstra's algorithm: the edges to the nearest goal, from the goal backwards. Null if none can be reached.
 * @param {number[]} starts
 * @param {number[]} others The sites that the route may use or end at.
 * @param {(site: number) => boolean} isGoal
 * @param {Float64Array} weights
 * @param {number} n
 */
export function routeToNearest(starts, others, isGoal, weights, n) {
  const [lengths, previous, open] = [new Array(n).fill(Infinity), new Array(n).fill(-1), others.slice()];
  /** @param {number} site @param {number} reached */
  function extend(site, reached) {
    for (const other of open) {
      const length = reached + weights[site * n + other];
      if (length < lengths[other]) [lengths[other], previous[other]] = [length, site];
    }
  }
  for (const start of starts) extend(start, 0);
  while (open.length) {
    let next = 0;
    for (let place = 1; place < open.length; place++) if (lengths[open[place]] < lengths[open[next]]) next = place;
    const [site] = open.splice(next, 1);
    if (previous[site] < 0) break;
    if (isGoal(site)) {
      const pairs = [];
      for (let at = site; previous[at] >= 0; at = previous[at]) pairs.push([at, previous[at]]);
      return pairs;
    }
    extend(site, lengths[site]);
  }
  return null;
}

/**
 * The guide's weights, each changed at random by up to a share.
 * @param {import("./run.js").Run} run
 * @param {number} share
 */
export const shaken = (run, share) => run.guide.map((weight) => weight * (1 + share * (2 * run.random() - 1)));
