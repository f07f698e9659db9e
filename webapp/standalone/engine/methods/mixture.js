// @ts-check
// The mixture bound. If positions are drawn at random, a subgraph's mean length is at most its worst case, so any
// bound on the classical problem under mean distances is a bound on the robust one.
//
// A site's pose is two of its positions, taken with equal chance. An edge may pair its ends' positions either way
// round; on a forest, all those pairings are one real random draw. The adversary and the planner answer each other's
// running averages, and the weights are the running average over the adversary's poses.

/**
 * @typedef {import("../instance.js").Instance} Instance
 * @typedef {{pairs: number[][] | null, lower: number}} Relaxed `pairs` need not be feasible.
 * @typedef {{weights: Float64Array, use: Float64Array, poses: number[][]}} Game
 *   The sum of `weights` over a subgraph is at most its worst case. `use` is how often the planner takes each edge.
 */

const LEAST_USE = 0.02;
const MOST_POSITIONS_TRIED = 24;

/**
 * The pose that makes a site's edges longest, each counted by how much the planner uses it.
 * @param {Instance} instance
 * @param {number} site
 * @param {number[][]} poses
 * @param {Float64Array} use
 * @param {boolean} single Whether it must keep to one position.
 */
function bestPose(instance, site, poses, use, single) {
  const [{ n }, size] = [instance, instance.sizes[site]];
  const edges = [];
  for (let other = 0; other < n; other++) {
    const [share, [a, b]] = [use[site * n + other], poses[other]];
    if (share > LEAST_USE) edges.push({ share, block: instance.block(other, site), a: a * size, b: b * size });
  }
  const stride = Math.ceil(size / MOST_POSITIONS_TRIED);
  let [best, most] = [poses[site], 0];
  for (let k = 0; k < size; k += stride) {
    for (let l = k; l <= (single ? k : size - 1); l += stride) {
      let length = 0;
      for (const { share, block, a, b } of edges) {
        length += share * Math.max(block[a + k] + block[b + l], block[b + k] + block[a + l]);
      }
      if (length > most) [best, most] = [[k, l], length];
    }
  }
  return best;
}

/**
 * One round: the planner's `pairs` and the adversary's reply to them join the averages, with the weight `step`.
 * @param {Instance} instance
 * @param {Game} game Changed in place.
 * @param {number[][]} pairs
 * @param {number} step
 * @param {number} single
 */
export function playRound(instance, { weights, use, poses }, pairs, step, single = -1) {
  const { n } = instance;
  for (let cell = 0; cell < use.length; cell++) use[cell] *= 1 - step;
  for (const [i, j] of pairs) use[j * n + i] = use[i * n + j] += step;
  for (let site = 0; site < n; site++) poses[site] = bestPose(instance, site, poses, use, site === single);
  for (let i = 0; i < n; i++) {
    const [a, b] = poses[i];
    for (let j = 0; j < i; j++) {
      if (weights[i * n + j] === Infinity) continue;
      const [c, d] = poses[j];
      const straight = instance.distance(i, a, j, c) + instance.distance(i, b, j, d);
      const crossed = instance.distance(i, a, j, d) + instance.distance(i, b, j, c);
      const mean = Math.max(straight, crossed) / 2;
      weights[j * n + i] = weights[i * n + j] = (1 - step) * weights[i * n + j] + step * mean;
    }
  }
}

/**
 * @param {import("./run.js").Run} run
 * @param {(weights: Float64Array, round: number) => Relaxed} relax The planner.
 * @param {number} rounds
 * @param {number} single A site that keeps to one position, so that a cycle through it is a path.
 * @returns {Generator<void, Game, void>} With the weights that gave the best bound.
 */
export function* mixture(run, relax, rounds, single = -1) {
  const { instance } = run;
  const poses = instance.sizes.map((size, site) => [0, site === single ? 0 : size >> 1]);
  const game = { weights: instance.weights(() => 0), use: new Float64Array(instance.n ** 2), poses };
  let [pairs, best] = [run.best?.pairs ?? [], { lower: -Infinity, weights: game.weights }];
  for (let round = 0; round < rounds; round++) {
    playRound(instance, game, pairs, 2 / (round + 2), single);
    const reply = relax(game.weights, round);
    if (reply.lower > best.lower) best = { lower: reply.lower, weights: game.weights.slice() };
    pairs = reply.pairs ?? pairs;
    run.bound(reply.lower);
    if (run.due()) yield;
  }
  return { ...game, weights: best.weights };
}
