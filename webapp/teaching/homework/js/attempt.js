// @ts-check
// A student's work on a puzzle: the edges drawn, and what the adversary has made of them so far.

import { worstCase } from "../../../standalone/engine/adversary.js";
import { violation } from "../../../standalone/engine/problems/index.js";

/**
 * @typedef {import("../../../standalone/engine/instance.js").Instance} Instance
 * @typedef {import("../../../standalone/engine/graphs.js").Pair} Pair
 * @typedef {{pairs: Pair[], cost: number, upper: number, choice: number[]}} Tried
 */

const TIE = 1e-9;

export class Attempt {
  /** @param {Instance} instance */
  constructor(instance) {
    this.instance = instance;
    /** @type {Pair[]} */
    this.pairs = instance.forced;
    /** @type {Tried | null} The adversary's answer to these very edges. */
    this.answered = null;
    /** @type {Tried | null} The student's own best try. */
    this.best = null;
  }

  get fault() {
    return violation(this.instance, this.pairs);
  }

  /** Whether the edges as they stand are known to be worse than an earlier try. */
  get beaten() {
    return Boolean(this.answered && this.best && this.answered.cost > this.best.upper * (1 + TIE));
  }

  /** @param {Pair[]} pairs */
  draw(pairs) {
    [this.pairs, this.answered] = [pairs, null];
  }

  /** @param {string} a @param {string} b */
  toggle(a, b) {
    const edges = this.instance.named(this.pairs);
    const others = edges.filter((edge) => !(edge.includes(a) && edge.includes(b)));
    this.draw(this.instance.numbered(others.length < edges.length ? others : [...edges, [a, b]]));
  }

  answer() {
    if (this.fault) return;
    this.answered = { pairs: this.pairs, ...worstCase(this.instance, this.pairs) };
    if (!this.best || this.answered.upper < this.best.upper) this.best = this.answered;
  }

  returnToBest() {
    if (this.best) [this.pairs, this.answered] = [this.best.pairs, this.best];
  }

  /** What a reload needs. */
  stored() {
    return { edges: this.instance.named(this.pairs), best: this.instance.named(this.best?.pairs ?? []) };
  }

  /** @param {{edges: string[][], best: string[][]}} stored */
  restore({ edges, best }) {
    this.draw(this.instance.numbered(best));
    if (best.length) this.answer();
    this.draw(this.instance.numbered(edges));
  }
}
