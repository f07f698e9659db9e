// @ts-check
// The problems whose answer is connected: trees, Steiner trees, paths and tours.

import { hasCycle, range } from "../graphs.js";
import { advice, alone, apart, FORCED_CYCLE, names, overloaded, unreachable, withDegree } from "./shared.js";

/**
 * @typedef {import("./shared.js").Problem} Problem
 * @typedef {import("../instance.js").Instance} Instance
 */

/** @param {Instance} instance @param {number[][]} pairs @param {number[]} sites */
function treeFault(instance, pairs, sites) {
  const two = apart(instance, pairs, sites);
  if (two) return `${two} are not connected.`;
  return hasCycle(pairs, instance.n) ? "The edges form a cycle, and a tree has none." : null;
}

/** @param {Instance} instance @param {number[]} sites */
const treeObstacle = (instance, sites) =>
  hasCycle(instance.forced, instance.n) ? FORCED_CYCLE : unreachable(instance, sites);

/** @type {Problem} */
export const tree = {
  noun: "tree",
  keys: [],
  obstacle: (instance) => treeObstacle(instance, range(instance.n)),
  fault: (instance, pairs) => treeFault(instance, pairs, range(instance.n)),
};

/** The sites that a Steiner tree must hold. @param {Instance} instance */
export const neededSites = (instance) =>
  instance.numbers([...instance.problem.terminals, ...instance.named(instance.forced).flat()]);

/** @type {Problem} */
export const steiner = {
  noun: "Steiner tree",
  keys: ["terminals"],
  missing: ({ terminals }) =>
    terminals?.length ? null : "A Steiner tree needs terminals. Choose the sites to connect.",
  obstacle: (instance) => treeObstacle(instance, neededSites(instance)),
  fault: (instance, pairs) =>
    treeFault(instance, pairs, [...instance.numbers(instance.problem.terminals), ...pairs.flat()]),
  look: (instance, pairs) => ({
    unused: alone(instance, pairs).filter((site) => !instance.problem.terminals.includes(instance.ids[site])),
  }),
};

/** @param {Instance} instance */
export const pathEnds = (instance) => ["source", "target"].flatMap((key) => instance.numbers([instance.problem[key]]));

/** @param {Instance} instance @param {number[][]} pairs */
function branching(instance, pairs) {
  const ends = pathEnds(instance);
  return overloaded(instance, pairs, (site) => 2 - ends.filter((end) => end === site).length);
}

/** @type {Problem} */
export const path = {
  noun: "path",
  keys: ["source", "target"],
  missing(keys) {
    const absent = path.keys.filter((key) => !keys[key]).map((key) => `a ${key}`);
    return absent.length ? `A path needs ${absent.join(" and ")}. Choose from the sites.` : null;
  },
  obstacle(instance) {
    const site = branching(instance, instance.forced);
    if (site) return `More edges are forced at ${site} than a path can have there. Release one of them.`;
    return treeObstacle(instance, [...pathEnds(instance), ...instance.forced.flat()]);
  },
  fault(instance, pairs) {
    const [site, ends] = [branching(instance, pairs), pathEnds(instance)];
    if (site) return `The path branches, or runs past its end, at ${site}.`;
    if (apart(instance, pairs, ends)) return `The edges do not yet join ${names(instance, ends)}.`;
    const stray = apart(instance, pairs, [...ends, ...pairs.flat()]);
    return stray && "Some edges are not on the way from the source to the target.";
  },
  look: (instance, pairs) => ({ unused: alone(instance, pairs) }),
};

/** @type {Problem} */
export const tour = {
  noun: "tour",
  keys: [],
  obstacle(instance) {
    const { n, forced } = instance;
    if (n < 3) return "A tour needs at least three sites. Add more.";
    const short = withDegree(instance, instance.allowedPairs(), (degree) => degree < 2);
    if (short.length) {
      const remedy = advice(instance, "Allow more.");
      return `A tour needs two edges at each site, and fewer are allowed at ${names(instance, short)}. ${remedy}`;
    }
    const site = overloaded(instance, forced, () => 2);
    if (site) return `More than two edges are forced at ${site}. Release one of them.`;
    if (hasCycle(forced, n) && tour.fault(instance, forced)) {
      return "The forced edges close a cycle that leaves sites out. Release one of them.";
    }
    return unreachable(instance, range(n));
  },
  fault(instance, pairs) {
    const site = overloaded(instance, pairs, () => 2);
    if (site) return `${site} is on more than two edges, and a tour visits each site once.`;
    const short = withDegree(instance, pairs, (degree) => degree < 2);
    if (short.length) return `A tour has two edges at each site, and there are fewer at ${names(instance, short)}.`;
    const two = apart(instance, pairs, range(instance.n));
    return two && `${two} are on separate cycles, and a tour is a single one.`;
  },
};
