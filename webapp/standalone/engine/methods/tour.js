// @ts-check
// Tours: Held and Karp's bound on the mixture's mean distances, and a proof that extends a path from site 0.

import { zeros } from "../adversary.js";
import { FORCED } from "../edge-rules.js";
import { ascending, degrees, neighbours, range, sum, weightOf } from "../graphs.js";
import { mixture } from "./mixture.js";
import { nextSites } from "./path.js";
import { sumError } from "./run.js";
import { leastTree } from "./spanning.js";
import { firstTour, searchTours, tourPairs } from "./tour-search.js";

/** @typedef {import("./run.js").Run} Run */

/**
 * Weights with a toll at each end. Every tour pays each toll twice, which is the refund.
 * @param {Float64Array} weights
 * @param {number[]} tolls
 */
function tolled(weights, tolls) {
  const [n, table] = [tolls.length, weights.slice()];
  for (let i = 0; i < n; i++) for (let j = 0; j < n; j++) table[i * n + j] += tolls[i] + tolls[j];
  return { table, refund: 2 * sum(tolls) + sumError(4 * n * Math.max(...tolls.map(Math.abs))) };
}

/**
 * The least tree on the other sites, with two edges at site 0. Then the tolls move towards two edges a site.
 * @param {Run} run
 * @param {Float64Array} weights
 * @param {number[]} tolls
 * @param {number} pace
 */
function oneTree(run, weights, tolls, pace) {
  const { n, allowed } = run.instance;
  const { table, refund } = tolled(weights, tolls);
  const rest = leastTree(range(n).slice(1), table, allowed, n);
  if (rest.total === Infinity) return { pairs: null, lower: Infinity };
  const key = (/** @type {number} */ site) => (allowed[site] === FORCED ? -Infinity : table[site]);
  const ends = run.near(0).toSorted((a, b) => ascending(key(a), key(b)));
  const pairs = [...rest.pairs, [0, ends[0]], [0, ends[1]]];
  const [lower, excess] = [weightOf(pairs, table, n) - refund, degrees(pairs, n).map((degree) => degree - 2)];
  const room = Math.max(0, Math.min(run.cutoff - lower, 0.2 * Math.abs(lower)));
  const step = (pace * room) / Math.max(1, sum(excess.map((count) => count * count)));
  excess.forEach((count, site) => (tolls[site] += step * count));
  return { pairs, lower };
}

/** @type {import("./run.js").Method} */
export const tour = {
  plan: (run) => tourPairs(firstTour(run)),
  search: searchTours,
  *prove(run) {
    const { n, allowed, forced } = run.instance;
    const [tolls, ties] = [zeros(n), neighbours(forced, n)];
    const { weights } = yield* mixture(run, (mean, round) => oneTree(run, mean, tolls, 8 / (round + 16)), 400, 0);
    for (let round = 0; round < 200; round++) {
      run.bound(oneTree(run, weights, tolls, 0.2 * 0.97 ** round).lower);
      if (run.due()) yield;
    }
    const { table, refund } = tolled(weights, tolls);
    /** @param {number[]} sites @param {number} length @returns {import("./run.js").Work} */
    function* extend(sites, length) {
      const [last, rest] = [sites[sites.length - 1], range(n).filter((site) => !sites.includes(site))];
      if (!rest.length) return run.offer(tourPairs(sites));
      const link = (/** @type {number} */ end) => Math.min(...rest.map((site) => table[end * n + site]));
      if (length + link(last) + leastTree(rest, table, allowed, n).total + link(0) - refund >= run.cutoff) return;
      if (run.due()) yield;
      // A tour is listed one way round: along a forced edge at site 0, or else reaching site 1 before site 2.
      const onward = nextSites(run, sites, ties).filter((next) => next !== 2 || ties[0].length || sites.includes(1));
      for (const next of onward) yield* extend([...sites, next], length + table[last * n + next]);
    }
    yield* extend([0], 0);
    run.exhausted();
  },
};
