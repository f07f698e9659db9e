// @ts-check
// The nine problems. Nothing here, or in what it imports, looks for an answer.

import { clique, clusters } from "./cliques.js";
import { facilities, matching, stars } from "./hubs.js";
import { path, steiner, tour, tree } from "./networks.js";
import { advice, forbiddenAmong, lacking, names } from "./shared.js";

/** @typedef {import("../instance.js").Instance} Instance */

/** @type {Record<string, import("./shared.js").Problem>} */
export const PROBLEMS = { tree, path, tour, steiner, matching, stars, clique, facilities, clusters };

/** @param {Instance} instance */
export const problemOf = (instance) => PROBLEMS[instance.problem.kind];

/** Why a subgraph is not feasible, as a sentence. @param {Instance} instance @param {number[][]} pairs Tidy ones. */
export function violation(instance, pairs) {
  const [forbidden, absent] = [forbiddenAmong(instance, pairs), lacking(instance, instance.forced, pairs)];
  if (forbidden) return `The edge between ${names(instance, forbidden)} is not allowed.`;
  if (absent) return `The forced edge between ${names(instance, absent)} is missing.`;
  return problemOf(instance).fault(instance, pairs);
}

/** The reason to give when only a full search showed that nothing is feasible. @param {Instance} instance */
export function nothingFits(instance) {
  const { noun } = problemOf(instance);
  if (!instance.forced.length)
    return `A full search shows that the allowed edges hold no such ${noun}. ${advice(instance)}`;
  const remedy = advice(instance, "Release one, or allow more edges.");
  return `No ${noun} along the allowed edges holds all the forced ones. ${remedy}`;
}
