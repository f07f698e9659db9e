// @ts-check
// How the ordinary answer compares with the robust one, and why they differ (see webapp/workspace/reason.py).

import { argmax } from "../engine/adversary.js";
import { degrees, range, sum } from "../engine/graphs.js";
import { problemOf } from "../engine/problems/index.js";
import { length, percent } from "./sentences.js";

/**
 * @typedef {import("../engine/instance.js").Instance} Instance
 * @typedef {import("../engine/methods/run.js").Answer} Answer
 */

const TIE = 1 + 1e-6;
const VERY = 1.5;
const MOST_NAMED = 4;
const COUNTS = "no one two three four five six seven eight nine".split(" ");

/** @param {Answer} robust @param {Answer} ordinary */
export function verdict(robust, ordinary) {
  if (String(robust.pairs) === String(ordinary.pairs)) return "the same edges";
  const exact = [robust, ordinary].every(({ cost, upper }) => upper <= cost * TIE);
  /** @param {number} fraction */
  function share(fraction) {
    if (fraction < 0.001) return "slightly";
    const digits = fraction >= 0.095 ? 0 : 1;
    return exact ? percent(fraction, digits, Math.round) : `at least ${percent(fraction, digits, Math.floor)}`;
  }
  if (ordinary.cost > robust.upper * TIE)
    return robust.upper ? `${share(ordinary.cost / robust.upper - 1)} longer` : "longer";
  if (ordinary.upper * TIE < robust.cost) return `${share(1 - ordinary.upper / robust.cost)} shorter`;
  return exact ? "just as long" : "too close to tell";
}

/**
 * The site that loses the most edges, weighed by how far it can stray.
 * @param {Instance} instance
 * @param {Answer} robust
 * @param {Answer} ordinary
 */
function uncertainSite(instance, robust, ordinary) {
  const { n, regions, space, ids } = instance;
  const [now, before] = [degrees(robust.pairs, n), degrees(ordinary.pairs, n)];
  const reach = regions.map(({ points, centre }) =>
    Math.max(...points.map((point) => space.distance(point, space.prepared(centre)))),
  );
  const site = argmax(range(n).map((i) => (before[i] - now[i]) * reach[i] || 0));
  const gainers = reach.filter((_, i) => now[i] > before[i]);
  const others = gainers.length ? gainers : reach.filter((_, i) => now[i]);
  const [mean, sorted] = [sum(others) / others.length, reach.toSorted((a, b) => a - b)];
  if (before[site] <= now[site] || reach[site] <= mean * TIE) return null;
  const threshold = VERY * Math.max(mean, (sorted[(n - 1) >> 1] + sorted[n >> 1]) / 2);
  const very = reach[site] >= threshold;
  const leftOut = ids.filter((_, i) => !now[i] && before[i] && reach[i] >= threshold && reach[i] > 0);
  if (leftOut.length > 1 && leftOut.includes(ids[site])) {
    const named = leftOut.length > MOST_NAMED ? [...leftOut.slice(0, 2), `${leftOut.length - 2} other sites`] : leftOut;
    const listed = `${named.slice(0, -1).join(", ")} and ${named.at(-1)}`;
    return `${listed} are very uncertain, so the robust ${problemOf(instance).noun} avoids them.`;
  }
  const cause = `${ids[site]} is ${very ? "very uncertain" : "one of the more uncertain sites"}`;
  if (!now[site]) return `${cause}, so the robust ${problemOf(instance).noun} leaves it out.`;
  const [has, had] = [now[site], before[site]].map((count) => COUNTS[count] ?? count);
  return `${cause}, so it gets ${has} edge${now[site] > 1 ? "s" : ""} instead of ${had}.`;
}

/**
 * Of the edges that only the ordinary answer has, the one that its worst case lengthens most.
 * @param {Instance} instance
 * @param {Answer} robust
 * @param {Answer} ordinary
 */
function stretchedEdge(instance, robust, { pairs, choice }) {
  const kept = new Set(robust.pairs.map(String));
  const dropped = pairs.filter((pair) => !kept.has(String(pair)));
  const lengths = dropped.map(([i, j]) => [
    instance.gaps[i * instance.n + j],
    instance.distance(i, choice[i], j, choice[j]),
  ]);
  if (!lengths.some(([calm, worst]) => worst > calm * TIE)) return null;
  const edge = argmax(lengths.map(([calm, worst]) => worst - calm));
  const [short, long] = lengths[edge].map((value) => length(value, instance.scene.unit));
  const [{ noun }, ends] = [problemOf(instance), instance.named(dropped)[edge].join(" – ")];
  return `The robust ${noun} avoids ${ends}, which is ${short} between the centres but can stretch to ${long}.`;
}

/** @param {Instance} instance @param {Answer} robust @param {Answer} ordinary @param {boolean} optimal */
export function mainReason(instance, robust, ordinary, optimal) {
  const [{ noun }, compared] = [problemOf(instance), verdict(robust, ordinary)];
  if (compared === "the same edges") {
    if (optimal) return `Uncertainty changes nothing here: the ordinary ${noun} is also the robust one.`;
    return `Nothing better than the ordinary ${noun} has been found.`;
  }
  if (compared === "just as long") return "The two use different edges, but their worst cases are equally long.";
  if (compared === "too close to tell") {
    return "The two use different edges; their worst cases are known too roughly to tell which is shorter.";
  }
  if (compared.endsWith("shorter"))
    return `The ordinary ${noun} has the shorter worst case, so this one is not the best.`;
  return (
    uncertainSite(instance, robust, ordinary) ??
    stretchedEdge(instance, robust, ordinary) ??
    `The ordinary ${noun} looks good between the centres, but its worst case is ${compared}.`
  );
}
