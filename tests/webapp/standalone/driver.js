// @ts-check
// Runs in Node: reads a list of calls as JSON, and prints the list of what they return.

import { worstCase } from "../../../webapp/standalone/engine/adversary.js";
import { instanceOf } from "../../../webapp/standalone/engine/instance.js";
import { Solve } from "../../../webapp/standalone/engine/methods/solve.js";
import { answerPart, framePart } from "../../../webapp/standalone/engine/picture.js";
import { violation } from "../../../webapp/standalone/engine/problems/index.js";
import { posed } from "../../../webapp/standalone/host/edits.js";
import { LiveAnswer } from "../../../webapp/standalone/host/live-answer.js";
import { readScene } from "../../../webapp/standalone/host/scene-file.js";
import { quality, worstCaseLength } from "../../../webapp/standalone/host/sentences.js";

/** @type {Record<string, (...given: any[]) => any>} */
const CALLS = {
  /** With `prove`, there is no local search, so the proof must find the optimum by itself. */
  solve(scene, given, seconds, prove = false) {
    const [began, instance] = [performance.now(), instanceOf(scene, given)];
    const [solve, first] = [new Solve(instance), performance.now() - began];
    if (prove) solve.tasks = solve.tasks.filter(({ searches }) => !searches);
    while (!solve.done && performance.now() < began + 1000 * seconds) solve.advance(4);
    const { best } = solve.run;
    return {
      ...solve.result,
      first: first / 1000,
      seconds: (performance.now() - began) / 1000,
      allowed: instance.named(instance.allowedPairs()),
      edges: best && instance.named(best.pairs),
    };
  },
  judge(scene, given, edges, effort) {
    const instance = instanceOf(scene, given);
    const pairs = instance.numbered(edges);
    const [fault, { cost, upper, choice }] = [violation(instance, pairs), worstCase(instance, pairs, { effort })];
    return { fault, cost, upper, part: fault ? null : answerPart(instance, pairs, choice), frame: framePart(instance) };
  },
  /** The final status after each of some edits, each building on the one before. */
  edits(scenes, given) {
    /** @type {LiveAnswer | null} */
    let live = null;
    return scenes.map((/** @type {any} */ scene) => {
      live = new LiveAnswer({ ...scene, space: scenes[0].space }, given, null, live);
      for (let turn = 0; turn < 2 || live.busy; turn++) {
        live.compare(true);
        live.endsAt = live.ordinaryEndsAt = Infinity;
        live.advance(4);
      }
      return live.status;
    });
  },
  allowed(scene, given) {
    const instance = instanceOf(scene, given);
    return instance.named(instance.allowedPairs());
  },
  read: (text) => readScene(new TextEncoder().encode(text)),
  posed: (scene, kind) => posed(scene, kind, instanceOf),
  words: (outcome, unit) => [worstCaseLength(outcome, unit), quality(outcome, false)],
};

/** @param {string} text */
export const answer = (text) =>
  JSON.stringify(
    JSON.parse(text).map((/** @type {[string, ...any[]]} */ [name, ...given]) => {
      try {
        return CALLS[name](...given);
      } catch (error) {
        if (!["Refusal", "SceneError"].includes(Object(error).constructor.name)) throw error;
        return { refused: Object(error).message };
      }
    }),
  );
