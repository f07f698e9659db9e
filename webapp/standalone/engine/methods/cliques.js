// @ts-check
// Cliques and clusters. Their bounds rest on mean distances, with every site at a position drawn evenly at random.

import { worstCase, zeros } from "../adversary.js";
import { ascending, cliquePairs, groupsOf, least, range, sum, weightOf } from "../graphs.js";
import { touched } from "../problems/cliques.js";
import { ascent } from "../tangles.js";
import { anneal } from "./annealing.js";
import { proveGroups, searchGroups, unitsOf } from "./grouping.js";
import { sumError } from "./run.js";

/** @typedef {import("./run.js").Run} Run */

const MOST_SITES_RESTARTED = 8;

/**
 * The adversary's length for a group by ascent, from several starts if it is small.
 * @param {Run} run
 * @param {number[]} sites
 */
function estimate(run, sites) {
  const { instance, penalty } = run;
  const { n, allowed, sizes } = instance;
  let [faults, cost] = [0, 0];
  for (const i of sites) for (const j of sites) if (i < j && !allowed[i * n + j]) faults++;
  if (faults) return faults * penalty * n;
  const choice = zeros(n);
  for (let start = 0; start < (sites.length > MOST_SITES_RESTARTED ? 1 : 3); start++) {
    for (const site of sites)
      choice[site] = start ? Math.floor(run.random() * sizes[site]) : (run.best?.choice[site] ?? 0);
    cost = Math.max(cost, ascent(instance, sites, null, null, choice));
  }
  return cost;
}

/** @param {Run} run @param {number[]} sites */
function exactCost(run, sites) {
  const quick = estimate(run, sites);
  return quick >= run.penalty * run.instance.n
    ? quick
    : worstCase(run.instance, cliquePairs(sites.toSorted(ascending))).cost;
}

/** @param {Run} run */
function meanDistances({ instance }) {
  const { regions, space, sizes } = instance;
  return instance.weights((i, j) => {
    let total = 0;
    for (const a of regions[i].points) for (const b of regions[j].points) total += space.distance(a, b);
    return total / (sizes[i] * sizes[j]);
  });
}

/** Entry (i, m) is half the weight of site i's m lightest edges. @param {Float64Array} weights @param {number} n */
const halfStars = (weights, n) =>
  range(n).map((site) => {
    let total = 0;
    return [
      0,
      ...weights
        .slice(site * n, site * n + n)
        .sort()
        .map((weight) => (total += weight / 2)),
    ];
  });

/**
 * Adds the site that is nearest to the group, until it is full. Null if none fits.
 * @param {Run} run
 * @param {number[]} first
 */
function grown({ instance, guide }, first) {
  const [{ n, problem }, sites, toGroup] = [instance, /** @type {number[]} */ ([]), zeros(instance.n)];
  while (sites.length < problem.size) {
    const site = first[sites.length] ?? toGroup.indexOf(Math.min(...toGroup));
    if (toGroup[site] === Infinity) return null;
    sites.push(site);
    for (let other = 0; other < n; other++) toGroup[other] += guide[site * n + other];
  }
  return sites;
}

/** @type {import("./run.js").Method} */
export const clique = {
  plan(run) {
    const { n, forced } = run.instance;
    const found = (forced.length ? [touched(forced)] : range(n).map((site) => [site])).map((first) =>
      grown(run, first),
    );
    const subgraphs = found.filter((sites) => sites !== null).map(cliquePairs);
    return least(subgraphs, (pairs) => weightOf(pairs, run.guide, n)) ?? null;
  },
  *search(run) {
    const tied = touched(run.instance.forced);
    if (!run.best?.pairs.length) return;
    /** @param {{cost: number, sites: number[]}} state @param {number} site @param {number} limit */
    function move({ sites }, site, limit) {
      const [leaving, joining] = [run.pick(sites), run.pick(run.near(run.pick(sites)).slice(0, 2 * sites.length))];
      const swapped =
        tied.includes(leaving) || sites.includes(joining) ? null : sites.with(sites.indexOf(leaving), joining);
      const next = run.random() < 0.1 && !tied.length ? grown(run, [site]) : swapped;
      const cost = next ? estimate(run, next) : Infinity;
      return next && cost < limit ? { cost, sites: next } : null;
    }
    const stateOf = (/** @type {number[][]} */ pairs) => ({
      cost: exactCost(run, touched(pairs)),
      sites: touched(pairs),
    });
    yield* anneal(run, [], { stateOf, pairsOf: ({ sites }) => cliquePairs(sites), move, heat: 1, tries: 10 });
  },
  *prove(run) {
    const [{ n, problem, forced }, weights] = [run.instance, meanDistances(run)];
    const halves = halfStars(weights, n);
    /** @param {number[]} sites @param {number[]} open @returns {import("./run.js").Work} */
    function* extend(sites, open) {
      const [wanted, held] = [problem.size - sites.length, weightOf(cliquePairs(sites), weights, n)];
      if (!wanted) return estimate(run, sites) < run.cutoff ? run.offer(cliquePairs(sites)) : undefined;
      const shares = open
        .map((site) => ({
          site,
          share: sum(sites.map((member) => weights[member * n + site])) + halves[site][wanted - 1],
        }))
        .sort((a, b) => ascending(a.share, b.share));
      for (let next = 0; next + wanted <= shares.length; next++) {
        const lower = held + sum(shares.slice(next, next + wanted).map(({ share }) => share));
        if (open === everyone) run.bound(lower);
        if (lower >= run.cutoff) return;
        yield* extend(
          [...sites, shares[next].site],
          shares.slice(next + 1).map(({ site }) => site),
        );
        if (run.due()) yield;
      }
    }
    const everyone = range(n).filter((site) => !touched(forced).includes(site));
    yield* extend(touched(forced), everyone);
    run.exhausted();
  },
};

/** @param {Run} run @returns {import("./grouping.js").Grouping} */
const clustering = (run) => ({
  units: unitsOf(run, () => true),
  most: run.instance.problem.count,
  estimate: (sites) => estimate(run, sites),
  cost: (sites) => exactCost(run, sites),
  pairs: cliquePairs,
});

/** Puts units in random order where the guide says that they add least, and again until none moves. @param {Run} run */
function movedPartition(run) {
  const [{ units, most }, { n }] = [clustering(run), run.instance];
  const order = units.map((unit) => ({ unit, key: run.random() })).sort((a, b) => a.key - b.key);
  const labels = new Array(n).fill(-1);
  for (let [sweep, moved] = [0, true]; moved && sweep < 50; sweep++) {
    moved = false;
    for (const { unit } of order) {
      const [was, adds] = [labels[unit[0]], zeros(Math.min(most, units.length))];
      for (const site of unit) labels[site] = -1;
      for (const site of unit) {
        for (let other = 0; other < n; other++) {
          if (labels[other] >= 0) adds[labels[other]] += Math.min(run.guide[site * n + other], run.penalty);
        }
      }
      const label = adds[was] === Math.min(...adds) ? was : adds.indexOf(Math.min(...adds));
      for (const site of unit) labels[site] = label;
      moved ||= label !== was;
    }
  }
  return groupsOf(labels).flatMap(cliquePairs);
}

/** @param {Run} run @param {number} starts */
const bestPartition = (run, starts) =>
  least(
    range(starts).map(() => movedPartition(run)),
    (pairs) => weightOf(pairs, run.guide, run.instance.n),
  );

/** @type {import("./run.js").Method} */
export const clusters = {
  plan: (run) => bestPartition(run, 5),
  *search(run, planned) {
    for (let round = 0; round < 4; round++) {
      run.offer(bestPartition(run, 20));
      yield;
    }
    yield* searchGroups(run, planned ?? [], clustering(run));
  },
  *prove(run) {
    const { n, problem } = run.instance;
    const [halves, count] = [halfStars(meanDistances(run), n), Math.min(problem.count, n)];
    // A site among m others pays for at least its m lightest edges, and for its share of the price of a cluster.
    for (let price = Math.min(run.cutoff, run.penalty) * n, tries = 0; tries < 300; tries++, price *= 0.96) {
      const paid = sum(
        halves.map((row) => row.reduce((lowest, half, m) => Math.min(lowest, half + price / (m + 1)), Infinity)),
      );
      run.bound(paid - count * price - sumError(paid));
    }
    yield* proveGroups(run, clustering(run));
  },
};
