// @ts-check
// The worker. It answers each order at once, and goes on working in short slices until the next one comes.

import { LiveAnswer } from "./live-answer.js";

/**
 * @typedef {object} Order
 * @property {number} number
 * @property {string[]} layers
 * @property {Record<string, any>} [changes] The keys of the scene that have changed, if it has.
 * @property {import("../engine/instance.js").Given} [given] Sent when it has changed.
 * @property {any} [known]
 * @property {"stop" | "resume"} [search]
 */

const FIRST_MS = 3;
const SLICE_MS = 4;
const NEWS_MS = 120;
// After an order the worker rests a moment, so that a drag has the processor to itself.
const REST_MS = 30;

/** @type {LiveAnswer | null} */
let live = null;
/** @type {any} */
let state = { scene: {}, given: {}, layers: [], number: 0 };
/** @type {Record<string, any>} */
let told = {};
let [toldAt, resting, timer] = [0, false, 0];
// Unlike a timer, a message comes with no delay, in a hidden tab too.
const { port1, port2 } = new globalThis.MessageChannel();

/** @param {LiveAnswer} answer @param {number} milliseconds @param {boolean} asked */
function work(answer, milliseconds, asked) {
  answer.compare(state.layers.includes("ordinary"));
  answer.advance(milliseconds);
  const { busy } = answer;
  if (asked || !busy || performance.now() > toldAt + NEWS_MS) {
    const parts = answer.parts(state.layers);
    const changed = Object.entries(parts).filter(([name, part]) => told[name] !== part);
    postMessage({ number: state.number, status: answer.status, parts: Object.fromEntries(changed), busy });
    [told, toldAt] = [parts, performance.now()];
  }
  resting = asked;
  clearTimeout(timer);
  if (busy && asked) timer = setTimeout(() => work(answer, SLICE_MS, false), REST_MS);
  else if (busy) port2.postMessage(null);
}

port1.onmessage = () => {
  if (live && !resting) work(live, SLICE_MS, false);
};

addEventListener("message", (/** @type {MessageEvent<Order>} */ { data: { changes, known, search, ...rest } }) => {
  state = { ...state, ...rest, scene: { ...state.scene, ...changes } };
  if (changes || !live) live = new LiveAnswer(state.scene, state.given, known, live);
  if (search) live[search]();
  work(live, FIRST_MS, true);
});
