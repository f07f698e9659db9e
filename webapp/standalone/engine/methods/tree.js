// @ts-check
// Spanning trees: exchanges of one edge, and a proof by branch and bound on the mixture's mean distances.

import { added, carried, zeros } from "../adversary.js";
import { ALLOWED, FORBIDDEN, FORCED } from "../edge-rules.js";
import { least, neighbours, range } from "../graphs.js";
import { anneal } from "./annealing.js";
import { mixture, playRound } from "./mixture.js";
import { leastTree } from "./spanning.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("../graphs.js").Pair} Pair
 * @typedef {{cost: number, parent: number[], depth: number[]} & Record<"up" | "down" | "totals", number[][]>} State
 *   A tree hung from site 0. `up[i]` is the adversary's message from i to its parent, and `down[i]` the one back.
 *   `totals[i]` is the worst case of the whole tree for each position of i.
 */

const ROUNDS_A_BRANCH = 6;
// With a bound of this share of the cutoff, listing the trees is quicker than raising it.
const FEW_TREES_LEFT = 0.985;

/** @param {number[]} a @param {number[]} b */
const less = (a, b) => a.map((value, index) => value - b[index]);

/** @param {State} state @returns {Pair[]} */
const pairsOf = ({ parent }) => parent.map((above, site) => [site, above]).slice(1);

/** @param {Run} run @param {Pair[]} pairs @returns {State} */
function hung({ instance }, pairs) {
  const [lists, totals] = [neighbours(pairs, instance.n), instance.sizes.map(zeros)];
  const [order, parent, depth] = [[0], zeros(instance.n), zeros(instance.n)];
  for (const site of order) {
    for (const child of lists[site]) {
      if (child === parent[site]) continue;
      [parent[child], depth[child]] = [site, depth[site] + 1];
      order.push(child);
    }
  }
  const [up, down] = [totals.slice(), totals.slice()];
  for (const site of order.slice(1).reverse()) {
    up[site] = carried(instance, totals[site], site, parent[site]);
    totals[parent[site]] = added(totals[parent[site]], up[site]);
  }
  for (const site of order.slice(1)) {
    down[site] = carried(instance, less(totals[parent[site]], up[site]), parent[site], site);
    totals[site] = added(totals[site], down[site]);
  }
  return { cost: Math.max(...totals[0]), parent, depth, up, down, totals };
}

/** The sites on the way from a to b. @param {State} state @param {number} a @param {number} b */
function way({ parent, depth }, a, b) {
  const [out, back] = [[a], [b]];
  while (a !== b) {
    if (depth[a] > depth[b]) out.push((a = parent[a]));
    else back.push((b = parent[b]));
  }
  return [...out, ...back.reverse().slice(1)];
}

/**
 * The totals at the end of a way, on its side of the tree once the way's first edge is cut.
 * @param {Run} run
 * @param {State} state
 * @param {number[]} sites
 */
function totalsAfterCut({ instance }, { parent, up, down, totals }, sites) {
  /** @param {number} from @param {number} to */
  const message = (from, to) => (parent[from] === to ? up[from] : down[to]);
  let values = less(totals[sites[1]], message(sites[0], sites[1]));
  for (let step = 2; step < sites.length; step++) {
    const [from, to] = [sites[step - 1], sites[step]];
    const sent = carried(instance, less(values, message(to, from)), from, to);
    values = added(less(totals[to], message(from, to)), sent);
  }
  return values;
}

/**
 * Adds an edge at `a`, and cuts the cycle that it closes.
 * @param {Run} run
 * @param {State} state
 * @param {number} a
 * @param {number} limit
 */
function exchange(run, state, a, limit) {
  const { instance, guide } = run;
  const { n, allowed } = instance;
  const b = run.pickEarly(run.near(a));
  const sites = way(state, a, b);
  const cell = (/** @type {number} */ step) => sites[step] * n + sites[step + 1];
  // Swapping for an edge that is much longer than the one cut cannot pay.
  const shortest = 2 * guide[a * n + b] - instance.dmax(a, b) - (limit - state.cost);
  const cuts = range(sites.length - 1).filter((step) => allowed[cell(step)] !== FORCED && guide[cell(step)] > shortest);
  if (sites.length < 3 || !cuts.length) return null;
  const [one, other] = [run.pick(cuts), run.pick(cuts)];
  const cut = guide[cell(one)] > guide[cell(other)] ? one : other;
  const atA = totalsAfterCut(run, state, sites.slice(0, cut + 2).reverse());
  const atB = totalsAfterCut(run, state, sites.slice(cut));
  if (Math.max(...added(carried(instance, atA, a, b), atB)) >= limit) return null;
  const child = state.parent[sites[cut]] === sites[cut + 1] ? sites[cut] : sites[cut + 1];
  return hung(run, pairsOf(state).with(child - 1, [a, b]));
}

/**
 * Offers every tree on `sites` that weighs less than the cutoff, by Lawler's splitting: the others lack the least
 * tree's first edge, or hold it and lack its second, and so on.
 * @param {Run} run
 * @param {number[]} sites
 * @param {Float64Array} weights
 * @param {Uint8Array} allowed Changed, and put back.
 * @returns {import("./run.js").Work}
 */
function* offerLightTrees(run, sites, weights, allowed) {
  const { n } = run.instance;
  const { pairs, total } = leastTree(sites, weights, allowed, n);
  if (total >= run.cutoff) return;
  run.offer(pairs);
  if (run.due()) yield;
  /** @param {Pair} pair @param {number} state */
  const mark = ([i, j], state) => (allowed[i * n + j] = allowed[j * n + i] = state);
  const free = pairs.filter(([i, j]) => allowed[i * n + j] === ALLOWED);
  for (const pair of free) {
    mark(pair, FORBIDDEN);
    yield* offerLightTrees(run, sites, weights, allowed);
    mark(pair, FORCED);
  }
  for (const pair of free) mark(pair, ALLOWED);
}

/**
 * Offers every tree on `sites` that could beat the cutoff. Each choice of an edge lets the adversary aim better.
 * @param {Run} run
 * @param {number[]} sites
 * @param {import("./mixture.js").Game} before
 * @param {Uint8Array} allowed Changed, and put back.
 * @returns {import("./run.js").Work}
 */
export function* branchOnEdges(run, sites, before, allowed) {
  const { n } = run.instance;
  const game = { weights: before.weights.slice(), use: before.use.slice(), poses: before.poses.slice() };
  let light = leastTree(sites, game.weights, allowed, n);
  for (let round = 0; round < ROUNDS_A_BRANCH && light.total < run.cutoff; round++) {
    playRound(run.instance, game, light.pairs, 2 / (round + 10));
    light = leastTree(sites, game.weights, allowed, n);
  }
  if (light.total >= run.cutoff) return;
  if (run.due()) yield;
  const free = light.pairs.filter(([i, j]) => allowed[i * n + j] === ALLOWED);
  if (!free.length || light.total > FEW_TREES_LEFT * run.cutoff)
    return yield* offerLightTrees(run, sites, game.weights, allowed);
  const [i, j] = least(free, ([a, b]) => Math.abs(game.use[a * n + b] - 0.5));
  for (const state of [FORCED, FORBIDDEN, ALLOWED]) {
    allowed[i * n + j] = allowed[j * n + i] = state;
    if (state !== ALLOWED) yield* branchOnEdges(run, sites, game, allowed);
  }
}

/** @param {Run} run @param {Float64Array} weights */
const spanning = ({ instance: { n, allowed } }, weights) => leastTree(range(n), weights, allowed, n);

/** @type {import("./run.js").Method} */
export const tree = {
  plan: (run) => spanning(run, run.guide).pairs,
  search: (run, planned) =>
    anneal(run, planned ?? [], {
      stateOf: (pairs) => hung(run, pairs),
      pairsOf,
      move: (state, site, limit) => exchange(run, state, site, limit),
      heat: 0.06,
      tries: 60,
    }),
  *prove(run) {
    const { n, allowed } = run.instance;
    /** @param {Float64Array} weights */
    function relax(weights) {
      const { pairs, total } = spanning(run, weights);
      return { pairs, lower: total };
    }
    yield* branchOnEdges(run, range(n), yield* mixture(run, relax, 300), allowed.slice());
    run.exhausted();
  },
};
