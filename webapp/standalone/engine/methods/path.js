// @ts-check
// Paths: a depth-first search over profiles. A path's profile is its worst case for each position of its last site.

import { added, carried, zeros } from "../adversary.js";
import { ascending, components, neighbours, range } from "../graphs.js";
import { pathEnds } from "../problems/networks.js";
import { routeToNearest, shaken } from "./spanning.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("../graphs.js").Pair} Pair
 */

const MOST_FORCED_IN_BOUND = 4;

/**
 * A light path that takes the stretches of forced edges nearest first.
 * @param {Run} run
 * @param {Float64Array} weights
 */
function route({ instance }, weights) {
  const [{ n, forced }, [source, target]] = [instance, pathEnds(instance)];
  const [ties, piece] = [neighbours(forced, n), components(forced, n)];
  const [pairs, visited] = [/** @type {Pair[]} */ ([]), new Set([source])];
  for (let site = source; site !== target;) {
    const open = range(n).filter((other) => !visited.has(other));
    const entries = open.filter((other) => ties[other].length === 1 && other !== target);
    const early = entries.filter((other) => piece[other] !== piece[target]);
    const goals = early.length ? early : entries.length ? entries : [target];
    const usable = open.filter((other) => goals.includes(other) || (!ties[other].length && other !== target));
    const tied = ties[site].find((other) => !visited.has(other));
    const leg =
      tied === undefined
        ? routeToNearest([site], usable, (other) => goals.includes(other), weights, n)
        : [[tied, site]];
    if (!leg) return null;
    for (const [other] of leg) visited.add(other);
    pairs.push(...leg);
    site = leg[0][0];
  }
  return pairs;
}

/**
 * For each site and position, the value of an easier game, in which the planner sees each position on arrival.
 * @param {Run} run
 * @param {[number, number[]][]} goals Sites at which the game may end, and what is still to pay there.
 * @returns {Generator<void, number[][], void>}
 */
function* restOfTheWay(run, goals) {
  const { instance } = run;
  const rest = instance.sizes.map((size) => zeros(size).fill(Infinity));
  for (const [site, values] of goals) rest[site] = values;
  const changed = new Set(goals.map(([site]) => site));
  for (const site of changed) {
    changed.delete(site);
    const lowest = Math.min(...rest[site]);
    for (const other of run.near(site)) {
      if (lowest + instance.dmax(site, other) >= run.cutoff) continue;
      const through = carried(instance, rest[site], site, other);
      if (through.every((value, k) => value >= rest[other][k])) continue;
      rest[other] = through.map((value, k) => Math.min(value, rest[other][k]));
      changed.add(other);
    }
    if (run.due()) yield;
  }
  return rest;
}

/**
 * The sites that a path may go to next, so that it leaves no forced edge behind.
 * @param {Run} run
 * @param {number[]} sites The path so far.
 * @param {number[][]} ties Each site's forced neighbours.
 */
export function nextSites(run, sites, ties) {
  const last = sites[sites.length - 1];
  const owed = ties[last].filter((other) => !sites.includes(other));
  return (owed.length ? owed : run.near(last)).filter(
    (next) => !sites.includes(next) && (ties[next].length < 2 || ties[next].includes(last)),
  );
}

/** @param {number[]} sites */
export const pairsAlong = (sites) => sites.slice(1).map((site, step) => [sites[step], site]);

/** @type {import("./run.js").Method} */
export const path = {
  plan: (run) => route(run, run.guide),
  *search(run) {
    for (let tries = 0; tries < 300; tries++) {
      run.offer(route(run, shaken(run, run.random())));
      if (run.due()) yield;
    }
  },
  *prove(run) {
    const { instance } = run;
    const [{ n, sizes, forced }, [source, target]] = [instance, pathEnds(instance)];
    const [direct, ties] = [yield* restOfTheWay(run, [[target, zeros(sizes[target])]]), neighbours(forced, n)];
    /** @type {{ends: Pair, rest: number[][]}[]} The same game, by way of a forced edge. */
    const detours = [];
    for (const ends of forced.slice(0, MOST_FORCED_IN_BOUND)) {
      /** @type {[number, number[]][]} */
      const goals = ends.map((end, side) => [end, carried(instance, direct[ends[1 - side]], ends[1 - side], end)]);
      detours.push({ ends, rest: yield* restOfTheWay(run, goals) });
    }
    /** @param {number[]} sites @param {number[]} profile */
    function stage(sites, profile) {
      const ahead = detours.filter(({ ends }) => !ends.every((end) => sites.includes(end)));
      const rests = [direct, ...ahead.map(({ rest }) => rest)].map((rest) => rest[sites[sites.length - 1]]);
      return { sites, profile, bound: Math.max(...rests.flatMap((rest) => added(profile, rest))) };
    }
    /** @param {ReturnType<stage>} reached @returns {import("./run.js").Work} */
    function* extend({ sites, profile, bound }) {
      const last = sites[sites.length - 1];
      if (bound >= run.cutoff) return;
      if (last === target) return run.offer(pairsAlong(sites));
      if (run.due()) yield;
      const stages = nextSites(run, sites, ties).map((next) =>
        stage([...sites, next], carried(instance, profile, last, next)),
      );
      for (const next of stages.sort((a, b) => ascending(a.bound, b.bound))) yield* extend(next);
    }
    const start = stage([source], zeros(sizes[source]));
    run.bound(start.bound);
    yield* extend(start);
    run.exhausted();
  },
};
