// @ts-check
// One solve: the best answer so far and the best bound. Methods are generators that yield when their turn is over.

import { worstCase } from "../adversary.js";
import { ascending, least, range, sum, tidy } from "../graphs.js";
import { violation } from "../problems/index.js";

/**
 * @typedef {import("../instance.js").Instance} Instance
 * @typedef {import("../graphs.js").Pair} Pair
 * @typedef {Generator<void, void, void>} Work
 * @typedef {import("../adversary.js").WorstCase & {pairs: Pair[]}} Answer
 * @typedef {object} Method
 * @property {(run: Run) => Pair[] | null} plan A quick answer, which may be infeasible.
 * @property {(run: Run, planned: Pair[] | null) => Work} [search] Offers better answers.
 * @property {(run: Run) => Work} [prove] Raises the bound, as far as the answer if it can.
 */

const OPTIMAL_GAP = 1e-6;
const TIE = 1e-9;
// More than a sum of positive terms can be off by. Where terms cancel, the method takes off `sumError` as well.
const ROUNDING = 1e-11;
const USUAL_NEIGHBOURS = 8;

/** The most that a long sum can be off, when the sizes of its terms add up to `magnitude`. @param {number} magnitude */
export const sumError = (magnitude) => 1e-13 * magnitude;

export class Run {
  /** @param {Instance} instance */
  constructor(instance) {
    const { n, gaps } = instance;
    this.instance = instance;
    /** @type {Answer | null} */
    this.best = null;
    /** A subgraph whose worst case reaches this is of no interest. */
    this.cutoff = Infinity;
    /** No feasible subgraph has a worst case below this. Infinite once it is proved that there is none. */
    this.lower = 0;
    /** @type {string | null} Why nothing is feasible. */
    this.obstacle = null;
    /** About what each edge adds to a worst case. It steers searches and proves nothing. */
    this.guide = instance.weights((i, j) => (instance.dmax(i, j) + Math.min(gaps[i * n + j], instance.dmax(i, j))) / 2);
    /** What a search pays for breaking a rule. */
    this.penalty =
      2 * n * this.guide.reduce((most, weight) => (weight < Infinity && weight > most ? weight : most), 0) || 1;
    /** @type {number[][]} */
    this.nearLists = [];
    this.turnEnds = 0;
    this.seed = 1;
  }

  get settled() {
    return this.lower === Infinity || (this.best !== null && this.best.upper <= this.lower * (1 + OPTIMAL_GAP));
  }

  /** Whether a method should yield. */
  due() {
    return performance.now() > this.turnEnds;
  }

  /** A seeded number in [0, 1), by Park and Miller's generator. */
  random() {
    this.seed = (this.seed * 48271) % 2147483647;
    return this.seed / 2147483647;
  }

  /** @template T @param {T[]} items */
  pick(items) {
    return items[Math.floor(this.random() * items.length)];
  }

  /** Usually one of the first few, and now and then any. @param {number[]} sorted */
  pickEarly(sorted) {
    const among = this.random() < 0.95 ? Math.min(USUAL_NEIGHBOURS, sorted.length) : sorted.length;
    return sorted[Math.floor(this.random() * among)];
  }

  /** The sites that an allowed edge joins to this one, nearest first. @param {number} site */
  near(site) {
    const weight = (/** @type {number} */ other) => this.guide[site * this.instance.n + other];
    return (this.nearLists[site] ??= range(this.instance.n)
      .filter((other) => weight(other) < Infinity)
      .sort((a, b) => ascending(weight(a), weight(b))));
  }

  /**
   * Keeps a subgraph if it is feasible and better. A tie leaves the answer as it is.
   * @param {Pair[] | null} offered
   * @param {number} [effort] For the adversary.
   */
  offer(offered, effort) {
    if (!offered) return;
    const pairs = tidy(offered, this.instance.n);
    if (pairs.some(([i, j]) => !this.instance.allowed[i * this.instance.n + j])) return;
    const enough = (this.best?.cost ?? Infinity) * (1 - TIE);
    const worst = worstCase(this.instance, pairs, { effort, enough });
    if (worst.cost >= enough || violation(this.instance, pairs)) return;
    this.best = { pairs, ...worst };
    this.cutoff = Math.min(this.cutoff, worst.cost * (1 - TIE));
  }

  /**
   * Takes over what Python has found and proved for this very scene.
   * @param {{edges: string[][], worst: Record<string, any>, upper: number, lower: number}} known
   */
  adopt({ edges, worst, upper, lower }) {
    const { instance } = this;
    const [pairs, { space, regions, ids, sizes }] = [instance.numbered(edges), instance];
    if (violation(instance, pairs)) return;
    const choice = ids.map((id, site) => {
      const stated = Object.hasOwn(worst, id) ? space.prepared(worst[id]) : regions[site].points[0];
      return least(range(sizes[site]), (k) => space.distance(stated, regions[site].points[k]));
    });
    const cost = sum(pairs.map(([i, j]) => instance.distance(i, choice[i], j, choice[j])));
    if (!this.settled || cost <= this.lower * (1 + OPTIMAL_GAP))
      this.best = { pairs, choice, cost, upper: Math.max(cost, upper) };
    this.cutoff = Math.min(this.cutoff, cost * (1 - TIE));
    this.bound(lower);
  }

  /** Gives the adversary longer on the best answer. @param {number} effort */
  rescore(effort) {
    if (!this.best || this.best.upper === this.best.cost) return;
    const again = worstCase(this.instance, this.best.pairs, { effort });
    const upper = Math.min(again.upper, this.best.upper);
    this.best = { ...this.best, ...(again.cost > this.best.cost && again), upper };
  }

  /** @param {number} value No feasible subgraph's worst case is below both this and the cutoff. */
  bound(value) {
    if (value > this.lower) this.lower = Math.max(this.lower, Math.min(value, this.cutoff) * (1 - ROUNDING));
  }

  /** Every subgraph has been offered, or shown to reach the cutoff. */
  exhausted() {
    this.bound(Infinity);
  }
}
