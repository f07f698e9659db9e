// @ts-check
// Steiner trees: a search that tears out a patch and joins the pieces again, and a proof that branches on sites.

import { worstCase } from "../adversary.js";
import { FORCED } from "../edge-rules.js";
import { components, degrees, least, range, weightOf } from "../graphs.js";
import { neededSites } from "../problems/networks.js";
import { anneal } from "./annealing.js";
import { mixture } from "./mixture.js";
import { routeToNearest, shaken } from "./spanning.js";
import { branchOnEdges } from "./tree.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("../graphs.js").Pair} Pair
 */

/** @param {Pair[]} pairs @param {number[]} needed @param {number} n @returns {Pair[]} */
function withoutSpareLeaves(pairs, needed, n) {
  const counts = degrees(pairs, n);
  for (const site of needed) counts[site] = 2;
  const kept = pairs.filter(([i, j]) => counts[i] > 1 && counts[j] > 1);
  return kept.length < pairs.length ? withoutSpareLeaves(kept, needed, n) : kept;
}

/**
 * Grows a tree from the first of `sites`, always to the nearest of the others or of the forest's pieces.
 * @param {Pair[]} forest
 * @param {number[]} sites
 * @param {Float64Array} weights
 * @param {number} n
 */
function joined(forest, sites, weights, n) {
  const [pairs, piece, goals] = [forest.slice(), components(forest, n), new Set([...sites, ...forest.flat()])];
  for (const reached = new Set([piece[sites[0]]]); ;) {
    const [inside, outside] = [true, false].map((side) => range(n).filter((site) => reached.has(piece[site]) === side));
    const isGoal = (/** @type {number} */ site) => goals.has(site);
    const route = outside.some(isGoal) && routeToNearest(inside, outside, isGoal, weights, n);
    if (!route) return pairs;
    for (const [site] of route) reached.add(piece[site]);
    pairs.push(...route);
  }
}

/**
 * Wong's dual ascent: a bound on the weight of a tree that holds `needed` and keeps to `sites`.
 * @param {import("../instance.js").Instance} instance
 * @param {number[]} needed
 * @param {number[]} sites
 * @param {Float64Array} weights
 */
function dualAscent({ n, allowed, forced }, [root, ...others], sites, weights) {
  // What is left of the arc into site i from site j is at i · n + j.
  const left = weights.map((weight, cell) => (allowed[cell] === FORCED ? 0 : weight));
  let [lower, cuts] = [weightOf(forced, weights, n), others.map((site) => [site])];
  while (cuts.length) {
    cuts = cuts.filter((cut) => {
      const outside = sites.filter((site) => !cut.includes(site));
      let step = Infinity;
      for (const i of cut) {
        for (let place = outside.length - 1; place >= 0; place--) {
          if (left[i * n + outside[place]] === 0) cut.push(...outside.splice(place, 1));
        }
      }
      if (cut.includes(root)) return false;
      for (const i of cut) for (const j of outside) step = Math.min(step, left[i * n + j]);
      lower += step;
      if (step < Infinity) for (const i of cut) for (const j of outside) left[i * n + j] -= step;
      return step < Infinity;
    });
  }
  return lower;
}

/**
 * Offers the light trees that hold all of `held`, and any of `open`.
 * @param {Run} run
 * @param {number[]} held
 * @param {number[]} open
 * @param {import("./mixture.js").Game} game
 * @returns {import("./run.js").Work}
 */
function* branchOnSites(run, held, [site, ...open], game) {
  if (site === undefined) return yield* branchOnEdges(run, held, game, run.instance.allowed.slice());
  if (dualAscent(run.instance, held, [...held, site, ...open], game.weights) >= run.cutoff) return;
  if (run.due()) yield;
  yield* branchOnSites(run, held, open, game);
  yield* branchOnSites(run, [...held, site], open, game);
}

/** @param {Run} run @param {Float64Array} weights */
function grown({ instance }, weights) {
  return joined(instance.forced, neededSites(instance), weights, instance.n);
}

/** @type {import("./run.js").Method} */
export const steiner = {
  plan: (run) => grown(run, run.guide),
  search(run, planned) {
    const { instance } = run;
    const [{ n, allowed }, needed] = [instance, neededSites(instance)];
    const tables = range(8).map((table) => shaken(run, 0.05 * table));
    const stateOf = (/** @type {Pair[]} */ pairs) => ({ pairs, cost: worstCase(instance, pairs).cost });
    /** @param {ReturnType<stateOf>} state @param {number} site @param {number} limit */
    function move({ pairs }, site, limit) {
      const used = new Set(pairs.flat());
      const torn = [site, ...run.near(site)].filter((other) => used.has(other)).slice(0, 1 + 3 * run.random());
      /** @param {Pair} pair */
      const stays = ([i, j]) => allowed[i * n + j] === FORCED || !(torn.includes(i) || torn.includes(j));
      const sites = [run.random() < 0.5 && torn.length ? site : run.pick(needed), ...needed];
      const rebuilt = joined(withoutSpareLeaves(pairs.filter(stays), needed, n), sites, run.pick(tables), n);
      const next = stateOf(withoutSpareLeaves(rebuilt, needed, n));
      return next.cost < limit ? next : null;
    }
    return anneal(run, planned ?? [], { stateOf, pairsOf: ({ pairs }) => pairs, move, heat: 0.3, tries: 10 });
  },
  *prove(run) {
    const { instance } = run;
    const [{ n }, needed] = [instance, neededSites(instance)];
    /** @param {Float64Array} weights @param {number} round */
    const relax = (weights, round) => ({
      pairs: grown(run, weights),
      lower: round % 10 === 9 ? dualAscent(instance, needed, range(n), weights) : 0,
    });
    const game = yield* mixture(run, relax, 200);
    // The sites that are least likely to help come first, since holding one is soon ruled out.
    const detour = (/** @type {number} */ site) =>
      run.guide[site * n + least(needed, (end) => run.guide[site * n + end])];
    const open = range(n).filter((site) => !needed.includes(site));
    open.sort((a, b) => detour(b) - detour(a) || 0);
    yield* branchOnSites(run, needed, open, game);
    run.exhausted();
  },
};
