// @ts-check
// What stars, facilities and clusters share: each splits sites into groups, and its cost is the sum over the groups.

import { components, groupsOf, range, sum } from "../graphs.js";
import { anneal } from "./annealing.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("../graphs.js").Pair} Pair
 * @typedef {object} Grouping
 * @property {number[][]} units The sites to share out. Forced edges tie those of a unit together.
 * @property {number} most The most groups.
 * @property {(sites: number[]) => number} estimate At most a group's worst case; with penalties if it breaks rules.
 * @property {(sites: number[]) => number} cost The same, with all the effort that it takes to be exact.
 * @property {(sites: number[]) => Pair[]} pairs
 * @typedef {{cost: number, groups: number[][], costs: number[], labels: number[]}} State Groups are lists of units.
 */

// The proof takes 3 to this power steps.
const MOST_UNITS_PROVED = 18;
const MOST_REMEMBERED = 500_000;

/** @param {Run} run @param {(site: number) => boolean} shared */
export const unitsOf = ({ instance }, shared) =>
  groupsOf(components(instance.forced, instance.n))
    .map((unit) => unit.filter(shared))
    .filter((unit) => unit.length);

/** @param {Grouping} grouping @param {number[]} group */
function sitesIn({ units }, group) {
  const sites = [];
  for (const unit of group) sites.push(...units[unit]);
  return sites;
}

/**
 * Which units change group, and to which.
 * @param {Run} run
 * @param {State} state
 * @param {number} unit
 * @param {(unit: number) => number} neighbour
 * @returns {Pair[]}
 */
function proposal(run, { groups, labels }, unit, neighbour) {
  const [other, kind] = [neighbour(unit), run.random()];
  const [from, to, empty] = [labels[unit], labels[other], groups.findIndex((group) => !group.length)];
  if (empty >= 0 && kind < 0.2) return [unit, ...(kind < 0.05 ? [] : [other])].map((moved) => [moved, empty]);
  if (from === to) return [];
  if (kind > 0.6)
    return [
      [unit, to],
      [run.pick(groups[to]), from],
    ];
  const mate = groups[from].length === 2 && kind > 0.4 ? groups[from].filter((member) => member !== unit) : [];
  return [[unit, to], ...mate.map((member) => [member, labels[neighbour(member)]])];
}

/** @param {Run} run @param {Pair[]} planned @param {Grouping} grouping @returns {import("./run.js").Work} */
export function* searchGroups(run, planned, grouping) {
  const [{ instance }, { units, most }] = [run, grouping];
  if (units.length < 2) return;
  const unitAt = range(instance.n).map((site) => units.findIndex((unit) => unit.includes(site)));
  const around = units.map(([site], unit) =>
    instance
      .around(site)
      .map((other) => unitAt[other])
      .filter((other) => other >= 0 && other !== unit),
  );
  // A group is remembered under the sum of its units' keys. A clash could only mislead the search.
  const [keys, remembered] = [
    units.map(() => Math.floor(run.random() * 2 ** 22) * 2 ** 22 + Math.floor(run.random() * 2 ** 22)),
    new Map(),
  ];
  /** @param {number[]} group @param {boolean} exact @returns {number} */
  function costOf(group, exact = false) {
    const key = group.reduce((total, unit) => total + keys[unit], 0);
    if (remembered.size > MOST_REMEMBERED) remembered.clear();
    if (exact || !remembered.has(key))
      remembered.set(key, group.length && grouping[exact ? "cost" : "estimate"](sitesIn(grouping, group)));
    return remembered.get(key);
  }
  /** @param {Pair[]} pairs @returns {State} */
  function stateOf(pairs) {
    const piece = components(pairs, instance.n);
    const found = groupsOf(units.map(([site]) => piece[site]));
    const groups = range(Math.max(found.length, Math.min(most, units.length))).map((label) => found[label] ?? []);
    const [costs, labels] = [groups.map((group) => costOf(group, true)), units.map(() => 0)];
    groups.forEach((group, label) => group.forEach((unit) => (labels[unit] = label)));
    return { cost: sum(costs), groups, costs, labels };
  }
  /** @param {State} state @param {number} site @param {number} limit */
  function move(state, site, limit) {
    const shifts = unitAt[site] < 0 ? [] : proposal(run, state, unitAt[site], (unit) => run.pickEarly(around[unit]));
    if (!shifts.length) return null;
    const [groups, costs] = [state.groups.slice(), state.costs.slice()];
    for (const [unit, to] of shifts) {
      groups[state.labels[unit]] = groups[state.labels[unit]].filter((member) => member !== unit);
      groups[to] = [...groups[to], unit];
    }
    for (const [unit, to] of shifts) for (const label of [state.labels[unit], to]) costs[label] = costOf(groups[label]);
    if (sum(costs) >= limit) return null;
    const labels = state.labels.slice();
    for (const [unit, to] of shifts) labels[unit] = to;
    return { cost: sum(costs), groups, costs, labels };
  }
  /**
   * The exact costs are remembered, so that a group that was underestimated misleads only once.
   * @param {State} state
   */
  function pairsOf({ groups }) {
    const used = groups.filter((group) => group.length);
    for (const group of used) costOf(group, true);
    return used.flatMap((group) => grouping.pairs(sitesIn(grouping, group)));
  }
  yield* anneal(run, planned, { stateOf, pairsOf, move, heat: 0.4, tries: 80 });
}

/**
 * The cheapest split, by dynamic programming on sets of units, which are bit masks.
 * @param {Run} run
 * @param {Float64Array} costs
 * @param {number} most
 * @returns {Generator<void, {total: number, groups: number[]}, void>}
 */
function* cheapestSplit(run, costs, most) {
  const [all, layers] = [costs.length - 1, [costs]];
  /** The best group for the set's first unit. @param {number} set @param {Float64Array} rest */
  function bestGroup(set, rest) {
    const others = set & (set - 1);
    let [best, lowest] = [set, costs[set]];
    for (let left = others; left; left = (left - 1) & others) {
      if (costs[set ^ left] + rest[left] < lowest) [best, lowest] = [set ^ left, costs[set ^ left] + rest[left]];
    }
    return best;
  }
  // Layer g splits a set into at most g + 1 groups. By then `most` − g − 1 groups have taken the first units.
  for (let layer = 1; layer < most; layer++) {
    const [rest, next, stride] = [layers[layer - 1], new Float64Array(all + 1), 2 ** (most - layer - 1)];
    for (let set = layer === most - 1 ? all : stride; set <= all; set += stride) {
      const group = bestGroup(set, rest);
      next[set] = costs[group] + rest[set ^ group];
      if (set % (16 * stride) === 0 && run.due()) yield;
    }
    layers.push(next);
  }
  const groups = [];
  for (let [set, layer] = [all, most - 1]; set; layer--) {
    groups.push(layer ? bestGroup(set, layers[layer - 1]) : set);
    set ^= groups[groups.length - 1];
  }
  return { total: layers[most - 1][all], groups };
}

/**
 * Splits on estimates, and makes the chosen groups' costs exact, until the split stands.
 * @param {Run} run
 * @param {Grouping} grouping
 * @returns {import("./run.js").Work}
 */
export function* proveGroups(run, grouping) {
  const count = grouping.units.length;
  if (count > MOST_UNITS_PROVED || !count) return;
  const sitesOf = (/** @type {number} */ set) =>
    sitesIn(
      grouping,
      range(count).filter((unit) => set & (1 << unit)),
    );
  const [costs, exact] = [new Float64Array(2 ** count), new Set()];
  for (let set = 1; set < costs.length; set++) {
    const estimate = grouping.estimate(sitesOf(set));
    costs[set] = estimate < run.penalty * run.instance.n ? estimate : Infinity;
    if (run.due()) yield;
  }
  for (;;) {
    const { total, groups } = yield* cheapestSplit(run, costs, Math.min(grouping.most, count));
    if (total < Infinity) run.offer(groups.flatMap((set) => grouping.pairs(sitesOf(set))));
    run.bound(total);
    if (total >= run.cutoff || groups.every((set) => exact.has(set))) return;
    for (const set of groups) {
      costs[set] = Math.max(costs[set], grouping.cost(sitesOf(set)));
      exact.add(set);
    }
    yield;
  }
}
