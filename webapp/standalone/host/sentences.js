// @ts-check
// Results in the app's words (see webapp/figures/sentences.py and webapp/workspace/status.py).

import { shown } from "../../canvas/js/numbers.js";

/**
 * @typedef {{status: string, cost?: number, upper?: number, lower?: number, reason?: string}} Outcome
 *   `status` is optimal, feasible, infeasible (with its `reason`) or unknown.
 */

const WIDEST_LIVE_GAP = 0.6;

/**
 * About four significant digits, without an exponent at everyday sizes.
 * @param {number} value
 * @param {string} [unit]
 */
export function number(value, unit) {
  if (!value || (value >= 1e-4 && value < 1e12)) return shown(value, unit);
  const text = value
    .toExponential(3)
    .replace(/\.?0*e([+-])(\d+)/, (_, sign, power) => `e${sign}${power.padStart(2, "0")}`);
  return unit ? `${text} ${unit}` : text;
}

/** @param {number} value @param {string} [unit] @returns {[number, string | undefined]} */
function unitFor(value, unit) {
  if (unit === "m" && value >= 10_000) return [0.001, "km"];
  return unit === "km" && value > 0 && value < 1 ? [1000, "m"] : [1, unit];
}

/** In metres or kilometres as suits its size, if it is in either. @param {number} value @param {string} [unit] */
export function length(value, unit) {
  const [factor, name] = unitFor(value, unit);
  return number(value * factor, name);
}

/** To the digits that `number` shows. @param {number} value @param {(value: number) => number} round */
function rounded(value, round) {
  const digit = Math.floor(Math.log10(value || 1)) - 3;
  const step = 10 ** (value >= 1e12 ? digit : Math.min(0, digit));
  return round(Number((value / step).toPrecision(12))) * step;
}

/**
 * One number if the adversary was exact, and else the proved range.
 * @param {{cost?: number, upper?: number}} worst
 * @param {string} [unit]
 */
export function worstCaseLength({ cost = 0, upper = cost }, unit) {
  if (length(cost, unit) === length(upper, unit)) return length(cost, unit);
  const [factor, name] = unitFor(upper, unit);
  const [low, high] = [rounded(cost * factor, Math.floor), rounded(upper * factor, Math.ceil)];
  return `between ${number(low)} and ${number(high, name)}`;
}

/** @param {number} fraction @param {number} digits @param {(value: number) => number} round */
export function percent(fraction, digits, round) {
  const value = round(fraction * 10 ** (digits + 2)) / 10 ** digits;
  return `${value.toLocaleString("en-US", { minimumFractionDigits: digits, maximumFractionDigits: digits })}%`;
}

/** What is proved, with the gap rounded up so that it stays true. @param {Outcome} outcome @param {boolean} running */
export function quality({ status, upper = 0, lower = 0 }, running) {
  const gap = lower ? Math.max(0, upper / lower - 1) : Infinity;
  if (status === "optimal") return "optimal";
  if (running && gap > WIDEST_LIVE_GAP) return "best so far";
  if (!lower) return "not proved optimal";
  const digits = gap >= 0.1 ? 0 : gap >= 0.001 ? 1 : 2;
  return `at most ${percent(gap, digits, (value) => Math.ceil(value - 1e-9))} above optimal`;
}

/** @param {Record<string, any>} scene */
function sampling({ sites, disc_points: count = 16 }) {
  /** @param {string} kind */
  const curved = (kind) =>
    sites.some((/** @type {any} */ site) => site[kind]?.radius || site[kind]?.radii?.some(Boolean));
  const kinds = ["disc", "ellipse"].filter(curved);
  return kinds.length ? `Each ${kinds.join(" or ")} counts as ${count} points.` : "";
}

/** What an import was unsure of. @param {Record<string, any>} scene @returns {string[]} */
export const warningsOf = ({ notes = [] }) =>
  notes.flatMap((/** @type {string} */ note) => /^Warning: (.*?)(?: To change that: .*)?$/s.exec(note)?.[1] ?? []);

/**
 * The line under the canvas.
 * @param {Outcome} outcome
 * @param {Record<string, any>} scene
 * @param {string} noun
 * @param {boolean} running
 * @returns {Record<string, any>}
 */
export function statusOf(outcome, scene, noun, running) {
  const line = { state: outcome.status, running };
  if (outcome.status === "infeasible") return { ...line, text: outcome.reason, aboutEdges: true };
  if (outcome.status === "unknown") {
    if (running) return { state: "todo", running, text: "Looking for a first answer…" };
    return {
      ...line,
      text: `No ${noun} was found in the time allowed. Keep looking, or allow more edges.`,
      aboutEdges: true,
    };
  }
  return {
    ...line,
    text: `Worst-case length of this ${noun}:`,
    figure: worstCaseLength(outcome, scene.unit),
    cost: outcome.cost,
    quality: quality(outcome, running),
    aside: sampling(scene),
  };
}
