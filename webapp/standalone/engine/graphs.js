// @ts-check
// Small questions about a set of edges. Sites are numbered from 0, and a table of all pairs has (i, j) at i · n + j.

/** @typedef {number[]} Pair */

/** @param {number} count */
export const range = (count) => Array.from({ length: count }, (_, index) => index);

/** @param {number[]} values */
export const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * The first item with the least value.
 * @template T
 * @param {T[]} items
 * @param {(item: T) => number} value
 */
export function least(items, value) {
  let [best, lowest] = [items[0], Infinity];
  for (const item of items) {
    const found = value(item);
    if (found < lowest) [best, lowest] = [item, found];
  }
  return best;
}

/** @param {number} a @param {number} b Unlike a subtraction, this can compare two infinities. */
export const ascending = (a, b) => (a < b ? -1 : a > b ? 1 : 0);

/** Distinct pairs (i, j) with i < j, sorted. @param {Pair[]} pairs @param {number} n */
export function tidy(pairs, n) {
  const keys = new Set(pairs.map(([i, j]) => Math.min(i, j) * n + Math.max(i, j)));
  return [...keys].sort(ascending).map((key) => [Math.floor(key / n), key % n]);
}

/** @param {Pair[]} pairs @param {number} n @returns {number[][]} */
export function neighbours(pairs, n) {
  const lists = Array.from({ length: n }, () => /** @type {number[]} */ ([]));
  for (const [i, j] of pairs) {
    lists[i].push(j);
    lists[j].push(i);
  }
  return lists;
}

/** @param {Pair[]} pairs @param {number} n */
export const degrees = (pairs, n) => neighbours(pairs, n).map((list) => list.length);

/** Each site's component, numbered in order of their first sites. @param {Pair[]} pairs @param {number} n */
export function components(pairs, n) {
  const [lists, labels] = [neighbours(pairs, n), new Array(n).fill(-1)];
  for (let [first, count] = [0, 0]; first < n; first++) {
    if (labels[first] >= 0) continue;
    labels[first] = count++;
    const queue = [first];
    for (const site of queue) {
      for (const other of lists[site]) {
        if (labels[other] < 0) queue.push(other);
        labels[other] = labels[first];
      }
    }
  }
  return /** @type {number[]} */ (labels);
}

/** The sites that share each label. @param {number[]} labels */
export function groupsOf(labels) {
  /** @type {number[][]} */
  const groups = [];
  labels.forEach((label, site) => (groups[label] ??= []).push(site));
  return groups.filter(Boolean);
}

/** @param {Pair[]} pairs @param {number} n */
export const hasCycle = (pairs, n) => pairs.length > n - new Set(components(pairs, n)).size;

/** @param {number[]} sites @returns {Pair[]} */
export const cliquePairs = (sites) => sites.flatMap((i, index) => sites.slice(index + 1).map((j) => [i, j]));

/** @param {Pair[]} pairs @param {Float64Array} weights @param {number} n */
export const weightOf = (pairs, weights, n) => pairs.reduce((total, [i, j]) => total + weights[i * n + j], 0);
