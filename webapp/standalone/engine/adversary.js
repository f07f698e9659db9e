// @ts-check
// The worst case of a subgraph: one position a site, chosen to make its edges as long as possible.

import { ascending, components, groupsOf, neighbours, range, sum } from "./graphs.js";
import { ascent, untangled } from "./tangles.js";

/**
 * @typedef {import("./instance.js").Instance} Instance
 * @typedef {import("./graphs.js").Pair} Pair
 * @typedef {{cost: number, upper: number, choice: number[]}} WorstCase
 *   `cost` is the length with site i at position `choice[i]`, and no choice gives more than `upper`.
 */

const CLOSE = 1 + 1e-12;
// In distances looked at: about 30 ms.
const USUAL_EFFORT = 10_000_000;

/** @param {number} count @returns {number[]} */
export const zeros = (count) => new Array(count).fill(0);

/** @param {number[]} a @param {number[]} b */
export const added = (a, b) => a.map((value, index) => value + b[index]);

/** @param {number[]} values */
export const argmax = (values) => values.indexOf(Math.max(...values));

/**
 * For each position of `to`, the most that its edge to `from` can give, together with the `gains` of from's positions.
 * @param {Instance} instance
 * @param {number[]} gains
 * @param {number} from
 * @param {number} to
 */
export function carried(instance, gains, from, to) {
  const [block, size, message] = [instance.block(to, from), gains.length, zeros(instance.sizes[to])];
  for (let l = 0; l < message.length; l++) {
    let most = -Infinity;
    for (let k = 0; k < size; k++) {
      const value = block[l * size + k] + gains[k];
      if (value > most) most = value;
    }
    message[l] = most;
  }
  return message;
}

/**
 * The best position of `site` once `other` is at the position `at`.
 * @param {Instance} instance
 * @param {number[]} gains
 * @param {number} site
 * @param {number} other
 * @param {number} at
 */
export function replyTo(instance, gains, site, other, at) {
  const block = instance.block(other, site);
  return argmax(gains.map((gain, k) => gain + block[at * gains.length + k]));
}

/**
 * With one site pinned, a cycle is a path. Two passes bound what each pin can give, so that few need trying.
 * @param {Instance} instance
 * @param {number[]} cycle Sites in order.
 * @param {number[][]} gains
 * @param {number[]} choice Filled in.
 */
function settleCycle(instance, cycle, gains, choice) {
  const first = cycle[0];
  /** @param {number[]} order @param {number[]} start */
  function lap(order, start) {
    const totals = [start];
    for (let step = 1; step < order.length; step++) {
      totals.push(added(carried(instance, totals[step - 1], order[step - 1], order[step]), gains[order[step]]));
    }
    const last = order.length - 1;
    return { totals, closed: carried(instance, totals[last], order[last], first) };
  }
  const pinned = (/** @type {number} */ pin) => gains[first].map((_, k) => (k === pin ? 0 : -Infinity));
  const shift = lap([first, ...cycle.slice(1).reverse()], pinned(0)).closed;
  const lowered = shift.map((value) => -value);
  const bounds = added(added(lap(cycle, lowered).closed, shift), gains[first]);
  let best = { length: -Infinity, totals: [shift] };
  for (const pin of range(bounds.length).sort((a, b) => ascending(bounds[b], bounds[a]))) {
    if (bounds[pin] <= best.length * CLOSE) break;
    const { totals, closed } = lap(cycle, pinned(pin));
    if (closed[pin] + gains[first][pin] <= best.length) continue;
    best = { length: closed[pin] + gains[first][pin], totals };
    choice[first] = pin;
  }
  for (let step = cycle.length - 1; step > 0; step--) {
    const next = cycle[(step + 1) % cycle.length];
    choice[cycle[step]] = replyTo(instance, best.totals[step], cycle[step], next, choice[next]);
  }
}

/** @param {number} first @param {number[][]} lists Two neighbours a site. */
export function cycleOrder(first, lists) {
  const order = [first];
  for (let site = lists[first][0]; site !== first;) {
    const before = order[order.length - 1];
    order.push(site);
    site = lists[site][lists[site][0] === before ? 1 : 0];
  }
  return order;
}

/**
 * Exact on forests and cycles. Any other component is NP-hard, and `upper` exceeds `cost` if `effort` runs out on it.
 * @param {Instance} instance
 * @param {Pair[]} pairs
 * @param {{effort?: number, enough?: number}} options A cost that reaches `enough` may come with no upper bound.
 * @returns {WorstCase}
 */
export function worstCase(instance, pairs, { effort = USUAL_EFFORT, enough = Infinity } = {}) {
  const { n, sizes } = instance;
  const [lists, gains, choice] = [neighbours(pairs, n), sizes.map(zeros), zeros(n)];
  /** @type {Pair[]} Each leaf is folded into its neighbour, which may then be a leaf itself. */
  const folds = [];
  const leaves = range(n).filter((site) => lists[site].length === 1);
  for (const leaf of leaves) {
    const into = lists[leaf].pop();
    if (into === undefined) continue;
    lists[into].splice(lists[into].indexOf(leaf), 1);
    gains[into] = added(gains[into], carried(instance, gains[leaf], leaf, into));
    folds.push([leaf, into]);
    if (lists[into].length === 1) leaves.push(into);
  }
  const core = pairs.filter(([i, j]) => lists[i].length && lists[j].length);
  /** @type {number[][]} */
  const tangles = [];
  for (const sites of groupsOf(components(core, n))) {
    if (sites.length === 1) choice[sites[0]] = argmax(gains[sites[0]]);
    else if (sites.some((site) => lists[site].length > 2)) tangles.push(sites);
    else settleCycle(instance, cycleOrder(sites[0], lists), gains, choice);
  }
  function length() {
    for (const [leaf, into] of folds.toReversed())
      choice[leaf] = replyTo(instance, gains[leaf], leaf, into, choice[into]);
    return sum(pairs.map(([i, j]) => instance.distance(i, choice[i], j, choice[j])));
  }
  for (const sites of tangles) ascent(instance, sites, lists, gains, choice);
  const guess = length();
  if (!tangles.length || guess >= enough) return { cost: guess, upper: tangles.length ? Infinity : guess, choice };
  const doubt = sum(tangles.map((sites) => untangled(instance, sites, lists, gains, choice, effort / tangles.length)));
  const cost = length();
  return { cost, upper: cost + doubt, choice };
}
