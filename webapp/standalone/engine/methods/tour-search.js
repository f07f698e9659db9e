// @ts-check
// Local search on tours. A move cuts the tour into stretches and joins them in another order. It is written as the
// first and last place of each stretch, counted from one site in one direction.

import { carried, cycleOrder, replyTo, worstCase, zeros } from "../adversary.js";
import { FORCED } from "../edge-rules.js";
import { least, neighbours, range, sum } from "../graphs.js";
import { anneal } from "./annealing.js";
import { pairsAlong } from "./path.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {(place: number) => number} Walk The site at a place.
 * @typedef {{cost: number, order: number[], choice: number[]}} State
 */

const KINDS_OF_MOVE = 7;
// How many sites on each side of a new edge the adversary may move, when a move is first tried.
const WINDOW = 2;

/** @param {number[]} order */
export const tourPairs = (order) => pairsAlong([...order, order[0]]);

/** @param {number[]} order @param {number} start @param {number} way 1 or −1. @returns {Walk} */
const walkFrom = (order, start, way) => (place) => order[(start + way * place + order.length) % order.length];

/**
 * A move that joins the sites at 0 and at `to`: a reversal, or carrying up to three sites.
 * @param {number} kind
 * @param {number} to
 * @param {number} n
 */
function joining(kind, to, n) {
  const length = (kind + 1) >> 1;
  if (!kind) return to > 1 ? [to - 1, 0, to, n - 1] : null;
  if (kind % 2) return to > length ? [length, to - 1, length - 1, 0, to, n - 1] : null;
  return to >= length && to < n - 1 ? [length, to, 0, length - 1, to + 1, n - 1] : null;
}

/**
 * How much weight a move adds.
 * @param {number[]} move
 * @param {Walk} at
 * @param {Float64Array} weights
 * @param {number} n
 */
function change(move, at, weights, n) {
  let [gained, lost] = [0, 0];
  for (let end = 1; end < move.length; end += 2) {
    const last = Math.max(move[end - 1], move[end]);
    gained += weights[at(move[end]) * n + at(move[(end + 1) % move.length])];
    lost += weights[at(last) * n + at(last + 1)];
  }
  // Rounding must not pass for a gain, or a descent could go round for ever.
  return gained - lost + 1e-12 * (gained + lost);
}

/** @param {number[]} move @param {Walk} at */
function rejoined(move, at) {
  const order = [];
  for (let end = 1; end < move.length; end += 2) {
    const way = move[end] < move[end - 1] ? -1 : 1;
    for (let place = move[end - 1]; place !== move[end] + way; place += way) order.push(at(place));
  }
  return order;
}

/**
 * Makes moves that lighten the tour, starting at the given sites.
 * @param {Run} run
 * @param {Float64Array} weights
 * @param {number[]} order
 * @param {number[]} sites
 */
function descended(run, weights, order, sites) {
  const [n, waiting] = [order.length, new Set(sites)];
  /** @param {number} site */
  function gainAt(site) {
    const start = order.indexOf(site);
    for (const way of [1, -1]) {
      const at = walkFrom(order, start, way);
      for (const other of run.near(site).slice(0, 8)) {
        if (weights[site * n + other] > weights[site * n + at(-1)]) continue;
        const to = (way * (order.indexOf(other) - start) + n) % n;
        for (let kind = 0; kind < KINDS_OF_MOVE; kind++) {
          const move = joining(kind, to, n);
          if (!move || change(move, at, weights, n) >= 0) continue;
          for (const place of move) waiting.add(at(place));
          return rejoined(move, at);
        }
      }
    }
    return order;
  }
  for (const site of waiting) {
    waiting.delete(site);
    order = gainAt(site);
  }
  return order;
}

/**
 * Swaps two stretches that follow a site, and descends.
 * @param {Run} run
 * @param {Float64Array} weights
 * @param {number[]} order
 * @param {number} site
 */
function kicked(run, weights, order, site) {
  const [n, at] = [order.length, walkFrom(order, order.indexOf(site), 1)];
  const length = () => 1 + Math.floor(run.random() * Math.min(30, (n - 1) >> 1));
  const middle = length();
  const end = middle + length();
  const move = [middle, end - 1, 0, middle - 1, end, n - 1];
  return descended(run, weights, rejoined(move, at), move.map(at));
}

/** The guide, with a penalty on forbidden edges and a lesser one on all that are not forced. @param {Run} run */
function penalised({ guide, penalty, instance: { forced, allowed } }) {
  const unforced = forced.length ? penalty : 0;
  return guide.map((weight, cell) => Math.min(weight, penalty) + (allowed[cell] === FORCED ? 0 : unforced));
}

/** Nearest neighbours, and then a descent. @param {Run} run */
export function firstTour(run) {
  const [{ n }, weights, order] = [run.instance, penalised(run), [0]];
  while (order.length < n) {
    const open = range(n).filter((site) => !order.includes(site));
    order.push(least(open, (site) => weights[order[order.length - 1] * n + site]));
  }
  return descended(run, weights, order, order);
}

/**
 * The adversary's best reply on a tour, if it may move only the sites at `free` places. The first place is not free.
 * @param {import("../instance.js").Instance} instance
 * @param {number[]} order
 * @param {number[]} before Its choice so far.
 * @param {(place: number) => boolean} free
 * @returns {State}
 */
function replied(instance, order, before, free) {
  const [{ n, sizes }, choice] = [instance, before.slice()];
  let [cost, totals] = [0, /** @type {number[][]} */ ([])];
  for (let place = 1; place <= n; place++) {
    const [from, to] = [order[place - 1], order[place % n]];
    if (place < n && free(place)) {
      const row = () => range(sizes[to]).map((k) => instance.block(from, to)[choice[from] * sizes[to] + k]);
      totals.push(totals.length ? carried(instance, totals[totals.length - 1], from, to) : row());
      continue;
    }
    for (let back = 1; back <= totals.length; back++) {
      const [site, next] = [order[place - back], order[(place - back + 1) % n]];
      choice[site] = replyTo(instance, totals[totals.length - back], site, next, choice[next]);
    }
    cost += (totals.at(-1)?.[choice[from]] ?? 0) + instance.distance(from, choice[from], to, choice[to]);
    if (totals.length) totals = [];
  }
  return { cost, order, choice };
}

/**
 * The state for another order, unless it reaches the limit. Most moves fail when the adversary answers only nearby.
 * @param {import("../instance.js").Instance} instance
 * @param {State} state
 * @param {number[]} order
 * @param {number} limit
 */
function tried(instance, state, order, limit) {
  const [{ n }, was, near] = [instance, zeros(instance.n), zeros(instance.n)];
  state.order.forEach((site, place) => (was[site] = place));
  for (let place = 0; place < n; place++) {
    const apart = Math.abs(was[order[place]] - was[order[(place + 1) % n]]);
    if (apart === 1 || apart === n - 1) continue;
    for (let step = 1 - WINDOW; step <= WINDOW; step++) near[(place + step + n) % n] = 1;
  }
  if (!near.includes(1)) return null;
  const still = near.findIndex((flag, place) => !flag && !near[(place + 1) % n] && !near.at(place - 1));
  const start = Math.max(still, 0);
  const turned = [...order.slice(start), ...order.slice(0, start)];
  const nearby = replied(instance, turned, state.choice, (place) => near[(start + place) % n] > 0);
  if (nearby.cost >= limit) return null;
  const whole = still < 0 ? exactState(instance, turned) : replied(instance, turned, nearby.choice, () => true);
  return whole.cost < limit ? whole : null;
}

/** @param {import("../instance.js").Instance} instance @param {number[]} order @returns {State} */
const exactState = (instance, order) => ({ order, ...worstCase(instance, tourPairs(order)) });

/**
 * Iterated descents on the guide settle the tour's shape, and annealing on the worst case does the rest.
 * @param {Run} run
 * @param {number[][] | null} planned
 * @returns {import("./run.js").Work}
 */
export function* searchTours(run, planned) {
  const { instance } = run;
  const [{ n }, weights] = [instance, penalised(run)];
  const orderOf = (/** @type {number[][]} */ pairs) => cycleOrder(0, neighbours(pairs, n));
  const weight = (/** @type {number[]} */ order) =>
    sum(order.map((site, at) => weights[site * n + order[(at + 1) % n]]));
  let order = orderOf(run.best?.pairs ?? planned ?? []);
  for (let kick = 0; !run.best || kick < 25 * n; kick++) {
    // While the tour breaks a rule, it is kicked near a broken place.
    const broken = run.best ? [] : tourPairs(order).filter(([i, j]) => !instance.allowed[i * n + j]);
    const site = broken.length ? run.pickEarly(instance.around(run.pick(run.pick(broken)))) : run.pick(order);
    const next = kicked(run, weights, order, site);
    const gain = weight(order) - weight(next);
    // A small loss is accepted, so that the search does not stick.
    if (gain > -run.random() * (run.best ? (0.3 * run.best.cost) / n : run.penalty / n)) order = next;
    if (gain > 0) run.offer(tourPairs(order));
    if (run.due()) yield;
  }
  /** @param {State} state @param {number} site @param {number} limit */
  function move(state, site, limit) {
    // A change of the guide's length beyond this is more than the adversary could fail to exploit.
    const other = run.pickEarly(run.near(site));
    const most = limit - state.cost + instance.dmax(site, other) - run.guide[site * n + other];
    if (run.random() < 0.02) {
      const next = kicked(run, weights, state.order, site);
      return weight(next) - weight(state.order) < most ? tried(instance, state, next, limit) : null;
    }
    const [start, way] = [state.order.indexOf(site), run.pick([1, -1])];
    const to = (way * (state.order.indexOf(other) - start) + n) % n;
    const [stretches, at] = [
      joining(Math.floor(run.random() * KINDS_OF_MOVE), to, n),
      walkFrom(state.order, start, way),
    ];
    return stretches && change(stretches, at, weights, n) < most
      ? tried(instance, state, rejoined(stretches, at), limit)
      : null;
  }
  const stateOf = (/** @type {number[][]} */ pairs) => exactState(instance, orderOf(pairs));
  yield* anneal(run, [], { stateOf, pairsOf: (state) => tourPairs(state.order), move, heat: 0.08, tries: 100 });
}
