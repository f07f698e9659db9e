// @ts-check
// An attempt as the editor shows it: the result line, the edges and the buttons (see docs/protocol.md).

import { answerPart } from "../../../standalone/engine/picture.js";
import { problemOf } from "../../../standalone/engine/problems/index.js";
import { worstCaseLength } from "../../../standalone/host/sentences.js";

/**
 * @typedef {import("./attempt.js").Attempt} Attempt
 * @typedef {import("../../../standalone/engine/graphs.js").Pair} Pair
 */

const MOST_EDGES_FAINT = 300;

/** @type {Record<string, {act: (attempt: Attempt) => void, usable: (attempt: Attempt) => unknown}>} */
export const BUTTONS = {
  "Let the adversary answer": { act: (attempt) => attempt.answer(), usable: (now) => !now.fault && !now.answered },
  "My best": {
    act: (attempt) => attempt.returnToBest(),
    usable: ({ best, pairs }) => best && String(best.pairs) !== String(pairs),
  },
  Clear: {
    act: (attempt) => attempt.draw(attempt.instance.forced),
    usable: ({ pairs, instance }) => pairs.length > instance.forced.length,
  },
};

/** @param {Attempt} attempt */
export function statusOf({ instance, pairs, fault, answered, best, beaten }) {
  const [{ noun }, { unit }] = [problemOf(instance), instance.scene];
  if (answered && best) {
    const earlier = beaten ? `Your best so far is ${worstCaseLength(best, unit)}. ` : "";
    const figure = worstCaseLength(answered, unit);
    const aside = `${earlier}Change an edge to try again, or hand this in.`;
    return { state: "feasible", text: `Worst case of your ${noun}:`, figure, cost: answered.cost, aside };
  }
  if (!fault) return { state: "todo", text: `This is a feasible ${noun}. How long can the adversary make it?` };
  const untouched = pairs.length <= instance.forced.length;
  const advice = "Click or tap two sites to join them, and again to take the edge away.";
  return { state: "todo", text: untouched ? advice : `Not a feasible ${noun} yet. ${fault}` };
}

/** @param {Attempt} attempt @param {number[][]} centres Where each site is drawn. */
export function partsOf(attempt, centres) {
  const { instance, pairs, answered } = attempt;
  /** @param {Pair[]} edges @param {string} colour @param {number} width @param {number} opacity */
  const lines = (edges, colour, width, opacity) =>
    edges.map((pair) => ({ points: pair.map((site) => centres[site]), colour, width, opacity, label: "" }));
  const allowed = instance.complete ? [] : instance.allowedPairs();
  const faint = allowed.length <= MOST_EDGES_FAINT ? lines(allowed, "muted", 1.2, 0.45) : [];
  const drawn = answered ? [] : lines(pairs, "edge", 3, 1);
  const legend = [
    ...(drawn.length ? [{ label: "your edge", colour: "edge", mark: "line" }] : []),
    ...(faint.length ? [{ label: "allowed edge", colour: "faint", mark: "line" }] : []),
  ];
  const controls = Object.entries(BUTTONS).map(([label, { usable }]) => ({ label, disabled: !usable(attempt) }));
  const empty = { dots: [], handles: [], siteColours: [], room: [], caption: "" };
  return {
    answer: answered && answerPart(instance, pairs, answered.choice),
    overlay: { ...empty, lines: [...faint, ...drawn], legend, controls, locked: true, pairs: true },
  };
}
