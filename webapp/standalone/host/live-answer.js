// @ts-check
// The answer for one scene, as it improves, and the ordinary answer beside it. This runs in the worker.

import { worstCase } from "../engine/adversary.js";
import { instanceOf } from "../engine/instance.js";
import { Refusal } from "../engine/limits.js";
import { Solve } from "../engine/methods/solve.js";
import { allowedPart, answerPart, farthestPart, framePart } from "../engine/picture.js";
import { PROBLEMS } from "../engine/problems/index.js";
import { onNodes } from "../engine/spaces.js";
import { mainReason, verdict } from "./reason.js";
import { statusOf, worstCaseLength } from "./sentences.js";

/**
 * @typedef {import("../engine/instance.js").Instance} Instance
 * @typedef {import("../engine/instance.js").Scene} Scene
 * @typedef {import("../engine/methods/run.js").Answer} Answer
 */

const SEARCH_MS = 10_000;
const ORDINARY_MS = 1000;
// The adversary's effort on the ordinary answer while that may still change, and once it stands.
const [PASSING_EFFORT, FINAL_EFFORT] = [300_000, 10_000_000];
const SAMPLED = "Sites lie far round the globe, so outlines are sampled: a worse position may lie between the samples.";

/** What the user must do before there is anything to solve. @param {Scene} scene */
function todo(scene) {
  const advice = onNodes(scene) ? "drag over some nodes" : "drag on the canvas";
  if (!scene.sites.length) return `The scene is empty. Choose Disc and ${advice}.`;
  const missing = PROBLEMS[scene.problem.kind].missing?.(scene.problem) ?? null;
  return scene.sites.length === 1 ? "There is only one site, so there is nothing to join. Add another." : missing;
}

/** @param {Solve | null | undefined} solve */
const edgesOf = (solve) => (solve?.run.best ? solve.run.instance.named(solve.run.best.pairs) : null);

export class LiveAnswer {
  /**
   * @param {Scene} scene
   * @param {import("../engine/instance.js").Given} given
   * @param {any} known Python's answer, if it is for this scene.
   * @param {LiveAnswer | null} before
   */
  constructor(scene, given, known, before) {
    this.scene = scene;
    /** @type {Instance | null} */
    this.instance = null;
    this.message = todo(scene);
    try {
      this.instance = instanceOf(scene, given, before?.instance);
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      this.message = `${error.message} The full Wiggle Room app can take this scene.`;
    }
    /** @type {Solve | null} */
    this.robust = this.instance && !this.message ? new Solve(this.instance, edgesOf(before?.robust), known) : null;
    /** @type {Solve | null} */
    this.ordinary = null;
    /** @type {string[][] | null} */
    this.lastOrdinary = edgesOf(before?.ordinary);
    this.endsAt = performance.now() + SEARCH_MS;
    this.ordinaryEndsAt = 0;
    /** @type {Map<string, {keys: any[], value: any}>} */
    this.cache = new Map();
  }

  get running() {
    return Boolean(this.robust && !this.robust.done && performance.now() < this.endsAt);
  }

  get ordinaryRunning() {
    return Boolean(this.ordinary && !this.ordinary.done && performance.now() < this.ordinaryEndsAt);
  }

  get busy() {
    return this.running || this.ordinaryRunning;
  }

  stop() {
    this.endsAt = this.ordinaryEndsAt = 0;
  }

  resume() {
    this.endsAt = performance.now() + SEARCH_MS;
  }

  /** Whether there is an answer to compare, and any uncertainty to ignore. */
  get comparable() {
    return Boolean(this.robust?.run.best?.pairs.length && this.instance?.sizes.some((size) => size > 1));
  }

  /** Starts on the ordinary answer. @param {boolean} wanted */
  compare(wanted) {
    if (!wanted || this.ordinary || !this.robust || !this.comparable) return;
    this.ordinary = new Solve(this.robust.run.instance.atCentres(), this.lastOrdinary ?? edgesOf(this.robust));
    this.ordinaryEndsAt = performance.now() + ORDINARY_MS;
  }

  /** @param {number} milliseconds */
  advance(milliseconds) {
    const { robust, ordinary } = this;
    if (this.ordinaryRunning) ordinary?.advance(milliseconds / 3);
    if (!robust || !this.running) return;
    robust.advance(milliseconds);
    // Each search may come upon the other's best answer.
    this.cached("returned", [ordinary, robust.run.best], () =>
      ordinary?.run.offer(robust.run.best?.pairs ?? null, PASSING_EFFORT),
    );
    this.cached("offered", [ordinary?.run.best], () =>
      robust.run.offer(ordinary?.run.best?.pairs ?? null, PASSING_EFFORT),
    );
  }

  /** @template T @param {string} name @param {any[]} keys @param {() => T} build @returns {T} */
  cached(name, keys, build) {
    const known = this.cache.get(name);
    if (known && keys.every((key, place) => key === known.keys[place])) return known.value;
    const value = build();
    this.cache.set(name, { keys, value });
    return value;
  }

  /** The ordinary edges at their own worst case. @returns {Answer | null} */
  get scoredOrdinary() {
    const [{ instance }, ours, theirs] = [this, this.robust?.run.best, this.ordinary?.run.best];
    if (!instance || !ours || !theirs) return null;
    if (String(ours.pairs) === String(theirs.pairs)) return ours;
    const effort = this.ordinaryRunning ? PASSING_EFFORT : FINAL_EFFORT;
    return this.cached("scored", [theirs, effort], () => ({
      ...theirs,
      ...worstCase(instance, theirs.pairs, { effort }),
    }));
  }

  get status() {
    const { scene, instance, robust, running, scoredOrdinary: other } = this;
    if (!instance || !robust) return { state: "todo", running: false, text: this.message };
    const status = statusOf(robust.result, scene, PROBLEMS[scene.problem.kind].noun, running);
    const { best, settled } = robust.run;
    status.resume = !robust.done;
    if (!best) return status;
    if (instance.sampledOutlines) status.aside += ` ${SAMPLED}`;
    if (!other) return { ...status, ordinary: this.comparable && (!this.ordinary || this.ordinaryRunning) ? {} : null };
    const ordinary = { figure: worstCaseLength(other, scene.unit), cost: other.cost, verdict: verdict(best, other) };
    return { ...status, ordinary, reason: mainReason(instance, best, other, settled) };
  }

  /** Each part is the same object for as long as it is unchanged. @param {string[]} layers */
  parts(layers) {
    const [{ instance, scoredOrdinary: other }, best] = [this, this.robust?.run.best];
    if (!instance) return { answer: null, ordinary: null, allowed: null, farthest: null };
    const [allowed, farthest] = ["allowed", "farthest"].map((layer) => layers.includes(layer));
    /** @param {Answer | null | undefined} answer */
    const drawn = (answer) => () => (answer ? answerPart(instance, answer.pairs, answer.choice) : null);
    return {
      frame: this.cached("frame", [], () => framePart(instance)),
      answer: this.cached("answer", [best?.choice], drawn(best)),
      ordinary: this.cached("ordinary", [other?.choice], drawn(other)),
      allowed: this.cached("allowed", [allowed], () => (allowed ? allowedPart(instance) : null)),
      farthest: this.cached("farthest", [farthest, best?.pairs], () =>
        farthest && best ? farthestPart(instance, best.pairs) : null,
      ),
    };
  }
}
