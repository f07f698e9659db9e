// @ts-check
// The adversary on a component with several cycles, such as a clique: branch and bound on message-passing bounds.

import { least, range, sum } from "./graphs.js";

/**
 * @typedef {import("./instance.js").Instance} Instance
 * @typedef {{positions: number[], doubt: number, effort: number}} Reply
 *   The worst case is at most `doubt` longer than at `positions`.
 * @typedef {{open: number[][], scores: number[][], messages: number[][]}} Node
 *   `open` lists the positions that a site may still take. Edge e has sent its ends the messages 2e and 2e + 1.
 *   A site's scores are its gains plus its messages, and no choice is longer than the sum of its scores.
 */

const CLOSE = 1e-12;
const MOST_SWEEPS = 12;

/**
 * Moves one site at a time to its best position, until none gains.
 * @param {Instance} instance
 * @param {number[]} sites
 * @param {number[][] | null} lists Each site's neighbours; null for a clique.
 * @param {number[][] | null} gains
 * @param {number[]} choice Changed in place.
 * @returns {number} The length reached, with the gains.
 */
export function ascent(instance, sites, lists, gains, choice) {
  for (;;) {
    let [moved, total] = [false, 0];
    for (const site of sites) {
      const size = instance.sizes[site];
      const scores = gains ? gains[site].slice() : new Array(size).fill(0);
      for (const other of lists ? lists[site] : sites) {
        if (other === site) continue;
        const [block, row] = [instance.block(other, site), choice[other] * size];
        for (let k = 0; k < size; k++) scores[k] += block[row + k];
      }
      for (let k = 0; k < size; k++) {
        if (scores[k] > scores[choice[site]] * (1 + CLOSE)) [choice[site], moved] = [k, true];
      }
      total += (scores[choice[site]] + (gains ? gains[site][choice[site]] : 0)) / 2;
    }
    if (!moved) return total;
  }
}

/**
 * One edge hands each end half of the most that they can reach together (the MPLP update of Globerson and Jaakkola).
 * @param {Float64Array} block
 * @param {number[][]} open The two ends' open positions.
 * @param {number[][]} scores
 * @param {number[][]} messages
 */
function balance(block, [openA, openB], [scoresA, scoresB], [toA, toB]) {
  const size = scoresB.length;
  for (const l of openB) [scoresB[l], toB[l]] = [scoresB[l] - toB[l], -Infinity];
  for (const k of openA) {
    const own = scoresA[k] - toA[k];
    let most = -Infinity;
    for (const l of openB) {
      const joint = own + block[k * size + l] + scoresB[l];
      if (joint > most) most = joint;
      if (joint > toB[l]) toB[l] = joint;
    }
    [scoresA[k], toA[k]] = [most / 2, most / 2 - own];
  }
  for (const l of openB) [scoresB[l], toB[l]] = [toB[l] / 2, toB[l] / 2 - scoresB[l]];
}

/**
 * @param {Instance} instance
 * @param {number[]} sites
 * @param {number[][]} lists
 * @param {number[][]} gains
 * @param {number[]} choice A good one to start from.
 * @param {number} effort
 * @returns {Reply}
 */
function branchAndBound(instance, sites, lists, gains, choice, effort) {
  const edges = sites.flatMap((i, a) => lists[i].filter((j) => i < j).map((j) => [a, sites.indexOf(j)]));
  const members = range(sites.length);
  let [best, positions] = [ascent(instance, sites, lists, gains, choice), sites.map((site) => choice[site])];
  let left = effort;

  /** @param {Node} node @param {number} bound @returns {number} A bound on what was left unexplored. */
  function explore({ open, scores, messages }, bound) {
    const top = (/** @type {number} */ a) => least(open[a], (k) => -scores[a][k]);
    for (let sweep = 0; sweep < MOST_SWEEPS; sweep++) {
      edges.forEach(([a, b], e) => {
        const sent = [messages[2 * e], messages[2 * e + 1]];
        balance(instance.block(sites[a], sites[b]), [open[a], open[b]], [scores[a], scores[b]], sent);
        left -= 40 + open[a].length * open[b].length;
      });
      const tops = members.map((a) => scores[a][top(a)]);
      const [before, slack] = [bound - best, sum(tops) - best];
      bound = Math.min(bound, sum(tops));
      if (slack <= CLOSE * best) return 0;
      open = open.map((list, a) => list.filter((k) => tops[a] - scores[a][k] < slack));
      if (left < 0 || (sweep && slack > 0.8 * before)) break;
    }
    members.forEach((a) => (choice[sites[a]] = top(a)));
    const found = ascent(instance, sites, lists, gains, choice);
    if (found > best) [best, positions] = [found, sites.map((site) => choice[site])];
    const widest = least(members, (a) => -open[a].length);
    if (open[widest].length === 1) return 0;
    // Positions are listed round the outline, so each half is one side of the region.
    const half = open[widest].length >> 1;
    const parts = [open[widest].slice(0, half), open[widest].slice(half)];
    if (parts[1].includes(top(widest))) parts.reverse();
    const copy = (/** @type {number[][]} */ rows) => rows.map((row) => row.slice());
    /** @param {number[]} part */
    const within = (part) => ({ open: open.with(widest, part), scores: copy(scores), messages: copy(messages) });
    return Math.max(...parts.map((part) => (left < 0 ? bound : explore(within(part), bound))));
  }

  const open = sites.map((site) => range(instance.sizes[site]));
  const messages = edges.flat().map((a) => open[a].map(() => 0));
  const unexplored = explore({ open, scores: sites.map((site) => gains[site].slice()), messages }, Infinity);
  return { positions, doubt: Math.max(0, unexplored - best), effort };
}

/**
 * Puts the sites at the worst positions found.
 * @param {Instance} instance
 * @param {number[]} sites
 * @param {number[][]} lists
 * @param {number[][]} gains
 * @param {number[]} choice
 * @param {number} effort
 * @returns {number} How much longer the true worst case may be.
 */
export function untangled(instance, sites, lists, gains, choice, effort) {
  const isClique = sites.every((site) => lists[site].length === sites.length - 1 && !gains[site].some(Boolean));
  let reply = isClique ? instance.replies.get(String(sites)) : undefined;
  if (!reply || (reply.doubt && reply.effort < effort)) {
    reply = branchAndBound(instance, sites, lists, gains, choice, effort);
    if (isClique) instance.replies.set(String(sites), reply);
  }
  const { positions, doubt } = reply;
  sites.forEach((site, a) => (choice[site] = positions[a]));
  return doubt;
}
