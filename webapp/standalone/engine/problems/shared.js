// @ts-check
// What a problem says about itself, in the words of solvers/problems, and the phrases that problems share.

import { components, degrees, range } from "../graphs.js";
import { whole } from "../limits.js";

/**
 * @typedef {import("../instance.js").Instance} Instance
 * @typedef {import("../graphs.js").Pair} Pair
 * @typedef {{hubs?: number[], groups?: Pair[], unused?: number[]}} Look `groups` pairs a site with its group.
 * @typedef {object} Problem
 * @property {string} noun
 * @property {string[]} keys
 * @property {(instance: Instance, pairs: Pair[]) => string | null} fault Why these edges are not in the family.
 * @property {(instance: Instance) => string | null} obstacle A quick proof that nothing is feasible.
 * @property {(keys: Record<string, any>) => string | null} [missing] What the user must still choose.
 * @property {(instance: Instance, pairs: Pair[]) => Look} [look]
 */

export const FORCED_CYCLE = "The forced edges form a cycle. Release one of them.";

/** “A”, “B” and “C”, or “A”, “B”, “C” and 4 more. @param {Instance} instance @param {number[]} sites */
export function names(instance, sites) {
  const quoted = sites.slice(0, 3).map((site) => `“${instance.ids[site]}”`);
  if (sites.length > 3) quoted.push(`${whole(sites.length - 3)} more`);
  return quoted.length === 1 ? quoted[0] : `${quoted.slice(0, -1).join(", ")} and ${quoted.at(-1)}`;
}

/** @param {Instance} instance @param {Pair[]} pairs @param {(degree: number, site: number) => boolean} test */
export function withDegree({ n }, pairs, test) {
  const counts = degrees(pairs, n);
  return range(n).filter((site) => test(counts[site], site));
}

/** @param {Instance} instance @param {Pair[]} pairs */
export const alone = (instance, pairs) => withDegree(instance, pairs, (degree) => !degree);

/**
 * The name of a site that is on too many edges.
 * @param {Instance} instance
 * @param {Pair[]} pairs
 * @param {(site: number) => number} most
 */
export function overloaded(instance, pairs, most) {
  const sites = withDegree(instance, pairs, (degree, site) => degree > most(site));
  return sites.length ? names(instance, sites.slice(0, 1)) : null;
}

/**
 * The names of two of `sites` that `pairs` do not connect.
 * @param {Instance} instance
 * @param {Pair[]} pairs
 * @param {number[]} sites
 */
export function apart(instance, pairs, sites) {
  const piece = components(pairs, instance.n);
  const other = sites.find((site) => piece[site] !== piece[sites[0]]);
  return other === undefined ? null : names(instance, [sites[0], other]);
}

/** What to do about too few edges. @param {Instance} instance */
export function advice({ scene, complete }, usual = "Allow more edges.") {
  const cut = (scene.edges ?? "complete") === "complete" && !scene.forbidden?.length && !complete;
  return cut ? "The roads are in separate pieces. Move a site onto another piece." : usual;
}

/** @param {Instance} instance @param {number[]} sites */
export function unreachable(instance, sites) {
  const two = apart(instance, instance.allowedPairs(), sites);
  const remedy = advice(instance, "Allow more edges, or choose a denser edge rule.");
  return two && `No chain of allowed edges joins ${two}. ${remedy}`;
}

/** @param {Instance} instance @param {Pair[]} needed @param {Pair[]} pairs */
export function lacking({ n }, needed, pairs) {
  const held = new Set(pairs.map(([i, j]) => i * n + j));
  return needed.find(([i, j]) => !held.has(i * n + j));
}

/** @param {Instance} instance @param {Pair[]} pairs */
export const forbiddenAmong = ({ n, allowed }, pairs) => pairs.find(([i, j]) => !allowed[i * n + j]);
