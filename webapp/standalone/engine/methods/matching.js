// @ts-check
// Matchings. No two edges share a site, so the least matching on maximum distances is the best one.

import { range, weightOf } from "../graphs.js";
import { whole } from "../limits.js";

/**
 * @typedef {import("../graphs.js").Pair} Pair
 * @typedef {{sites: number[], base: number, dual: number, parts: Blossom[], links: Pair[]}} Blossom
 *   A site, or an odd cycle of blossoms. `links[p]` leads from a site of `parts[p]` to one of the next part.
 * @typedef {{outer: boolean, link: Pair | null}} Label `link` leads from the blossom to its parent in the forest.
 */

// Weights are rounded down to whole numbers up to this, so that the algorithm's arithmetic is exact.
const STEPS = 2 ** 40;

/**
 * Rematches the inside of a blossom, so that `site` is the one left over.
 * @param {Blossom} blossom
 * @param {number} site
 * @param {number[]} mate
 */
function rebase(blossom, site, mate) {
  const { parts, links } = blossom;
  blossom.base = site;
  if (!parts.length) return;
  const first = parts.findIndex(({ sites }) => sites.includes(site));
  blossom.parts = [...parts.slice(first), ...parts.slice(0, first)];
  blossom.links = [...links.slice(first), ...links.slice(0, first)];
  rebase(parts[first], site, mate);
  for (let part = 1; part < parts.length; part += 2) {
    const [a, b] = blossom.links[part];
    if (mate[a] === b) continue;
    rebase(blossom.parts[part], a, mate);
    rebase(blossom.parts[part + 1], b, mate);
    [mate[a], mate[b]] = [b, a];
  }
}

/**
 * Edmonds' algorithm: the lightest of the largest matchings. The forest is grown afresh after every change.
 * @param {Float64Array} weights Whole numbers, or infinite.
 * @param {number} n
 * @returns {Pair[]}
 */
function leastMatching(weights, n) {
  /** @type {Blossom[]} The outermost blossom of each site. */
  const top = range(n).map((site) => ({ sites: [site], base: site, dual: 0, parts: [], links: [] }));
  // A site's price includes the duals of all the blossoms that hold it.
  const [mate, price] = [new Array(n).fill(-1), new Float64Array(n)];
  /** @type {Map<Blossom, Label>} */
  let labels = new Map();
  const linkOf = (/** @type {Blossom} */ blossom) => labels.get(blossom)?.link;

  /** @param {number} site */
  function ancestors(site) {
    const line = [top[site]];
    for (let link = linkOf(line[0]); link; link = linkOf(top[link[1]])) line.push(top[link[1]]);
    return line;
  }

  /**
   * A tight edge between outer blossoms closes an odd cycle, or lengthens the matching.
   * @param {number} a
   * @param {number} b
   */
  function join(a, b) {
    const [left, right] = [ancestors(a), ancestors(b)];
    const stem = left.find((blossom) => right.includes(blossom));
    const up = (/** @type {Blossom} */ blossom) => /** @type {Pair} */ (linkOf(blossom));
    if (stem) {
      const [down, back] = [left.slice(0, left.indexOf(stem)).reverse(), right.slice(0, right.indexOf(stem))];
      const [parts, links] = [
        [stem, ...down, ...back],
        [...down.map((part) => up(part).toReversed()), [a, b], ...back.map(up)],
      ];
      const blossom = { sites: parts.flatMap(({ sites }) => sites), base: stem.base, dual: 0, parts, links };
      for (const site of blossom.sites) top[site] = blossom;
      return;
    }
    for (const [i, j] of [[a, b], ...[...left, ...right].filter((blossom) => !labels.get(blossom)?.outer).map(up)]) {
      rebase(top[i], i, mate);
      rebase(top[j], j, mate);
      [mate[i], mate[j]] = [j, i];
    }
  }

  /** Grows the forest along tight edges. Returns how far prices can then move, or 0 after a `join`. */
  function grow() {
    labels = new Map(top.filter(({ base }) => mate[base] < 0).map((root) => [root, { outer: true, link: null }]));
    const [queue, side, slacks] = [
      range(n).filter((site) => labels.has(top[site])),
      new Int8Array(n),
      price.map(() => Infinity),
    ];
    for (const site of queue) side[site] = 1;
    let room = Infinity;
    for (const a of queue) {
      for (let b = 0; b < n; b++) {
        if (side[b] < 0 || top[b] === top[a]) continue;
        const slack = weights[a * n + b] - price[a] - price[b];
        if (slack > 0 && side[b]) room = Math.min(room, slack / 2);
        else if (slack > 0) slacks[b] = Math.min(slacks[b], slack);
        else if (side[b]) return (join(a, b), 0);
        else {
          const [inner, partner] = [top[b], mate[top[b].base]];
          labels
            .set(inner, { outer: false, link: [b, a] })
            .set(top[partner], { outer: true, link: [partner, inner.base] });
          for (const site of inner.sites) side[site] = -1;
          for (const site of top[partner].sites) side[site] = 1;
          queue.push(...top[partner].sites);
        }
      }
    }
    for (const [{ dual, parts }, { outer }] of labels) if (!outer && parts.length) room = Math.min(room, dual);
    return Math.min(room, ...slacks.filter((_, site) => !side[site]));
  }

  for (let room = grow(); room < Infinity; room = grow()) {
    for (const [blossom, { outer }] of labels) {
      for (const site of blossom.sites) price[site] += outer ? room : -room;
      blossom.dual += outer ? room : -room;
      if (outer || blossom.dual || top[blossom.base] !== blossom) continue;
      for (const part of blossom.parts) for (const site of part.sites) top[site] = part;
    }
  }
  return range(n).flatMap((site) => (mate[site] > site ? [[site, mate[site]]] : []));
}

/** @type {import("./run.js").Method} */
export const matching = {
  plan(run) {
    const { instance } = run;
    const { n, forced } = instance;
    const tied = new Set(forced.flat());
    const dmax = instance.weights((i, j) => (tied.has(i) || tied.has(j) ? Infinity : instance.dmax(i, j)));
    // A second pass, with longer edges cut down to the first answer, sees lengths that were lost in the rounding.
    for (let longest = dmax.reduce((most, length) => (length < Infinity && length > most ? length : most), 0); ;) {
      const unit = longest / STEPS || 1;
      const rounded = dmax.map((length) => (length < Infinity ? Math.floor(Math.min(length, longest) / unit) : length));
      const pairs = leastMatching(rounded, n);
      const [size, total] = [pairs.length + forced.length, weightOf(pairs, dmax, n)];
      instance.largestMatching =
        forced.length && size < n >> 1
          ? leastMatching(
              instance.weights(() => 0),
              n,
            ).length
          : size;
      if (size < instance.largestMatching) {
        const [kept, most] = [whole(size), whole(instance.largestMatching)];
        run.obstacle = `With the forced edges, the most pairs is ${kept}; without them it is ${most}. Release one.`;
        return null;
      }
      run.offer([...forced, ...pairs]);
      run.bound(forced.reduce((lower, [i, j]) => lower + instance.dmax(i, j), unit * weightOf(pairs, rounded, n)));
      if (run.settled || 4 * total >= longest) return null;
      longest = 2 * total;
    }
  },
};
