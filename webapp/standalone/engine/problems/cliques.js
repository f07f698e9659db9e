// @ts-check
// The problems whose answer counts every pair within a group: one clique, or a partition into cliques.

import { ascending, cliquePairs, components, degrees, groupsOf, sum } from "../graphs.js";
import { whole } from "../limits.js";
import { advice, alone, forbiddenAmong, lacking, names } from "./shared.js";

/**
 * @typedef {import("./shared.js").Problem} Problem
 * @typedef {import("../instance.js").Instance} Instance
 * @typedef {import("../graphs.js").Pair} Pair
 */

/** @param {Pair[]} pairs */
export const touched = (pairs) => [...new Set(pairs.flat())].sort(ascending);

/** @param {Instance} instance @param {number[][]} groups @param {Pair[]} pairs */
function unjoined(instance, groups, pairs) {
  const pair = lacking(instance, groups.flatMap(cliquePairs), pairs);
  return pair ? `${names(instance, pair)} are in one group, so they need an edge too.` : null;
}

/** @type {Problem} */
export const clique = {
  noun: "clique",
  keys: ["size"],
  missing: ({ size }) => (size ? null : "A clique needs a size. Choose how many sites it holds."),
  obstacle(instance) {
    const [{ n }, { size }, tied] = [instance, instance.problem, touched(instance.forced)];
    if (size > n) {
      return `A clique of ${whole(size)} needs more sites than the scene's ${whole(n)}. Lower the size, or add sites.`;
    }
    if (tied.length > size) {
      const [touches, holds] = [whole(tied.length), whole(size)];
      return `The forced edges touch ${touches} sites, and the clique holds ${holds}. Release one of them.`;
    }
    const pair = forbiddenAmong(instance, cliquePairs(tied));
    if (pair)
      return `The forced edges put ${names(instance, pair)} in the clique, and no edge is allowed between them.`;
    if (degrees(instance.allowedPairs(), n).filter((degree) => degree >= size - 1).length >= size) return null;
    const remedy = advice(instance, "Lower the size, or allow more edges.");
    return `Too few sites have ${whole(size - 1)} allowed edges each. ${remedy}`;
  },
  fault(instance, pairs) {
    const [{ size }, sites] = [instance.problem, touched(pairs)];
    if (sites.length === (size > 1 ? size : 0)) return unjoined(instance, [sites], pairs);
    return `The edges touch ${whole(sites.length)} sites, and the clique must hold ${whole(size)}.`;
  },
  look: (instance, pairs) => ({ unused: alone(instance, pairs) }),
};

/** @type {Problem} */
export const clusters = {
  noun: "clustering",
  keys: ["count"],
  missing: ({ count }) => (count ? null : "Clustering needs a count. Choose the most clusters to allow."),
  obstacle(instance) {
    const [{ n, forced }, { count }] = [instance, instance.problem];
    const pair = forbiddenAmong(instance, groupsOf(components(forced, n)).flatMap(cliquePairs));
    if (pair)
      return `The forced edges put ${names(instance, pair)} in one cluster, and no edge is allowed between them.`;
    // A site with d allowed edges makes up at least 1 / (d + 1) of a cluster.
    if (sum(degrees(instance.allowedPairs(), n).map((degree) => 1 / (degree + 1))) <= count + 1e-9) return null;
    const remedy = advice(instance, "Raise the count, or allow all pairs.");
    return `Every pair in a cluster needs an edge, and too few are allowed for a count of ${whole(count)}. ${remedy}`;
  },
  fault(instance, pairs) {
    const [groups, { count }] = [groupsOf(components(pairs, instance.n)), instance.problem];
    if (groups.length <= count) return unjoined(instance, groups, pairs);
    return `There are ${whole(groups.length)} clusters, counting lone sites, and the most is ${whole(count)}.`;
  },
  look: ({ n }, pairs) => ({ groups: [...components(pairs, n).entries()] }),
};
