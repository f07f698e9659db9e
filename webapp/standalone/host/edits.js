// @ts-check
// Edits that need the allowed edges: posing a problem, choosing an edge rule, and the edge tool.

import { argmax } from "../engine/adversary.js";
import { neighbours, range } from "../engine/graphs.js";

/**
 * @typedef {import("../engine/instance.js").Scene} Scene
 * @typedef {import("../engine/instance.js").Instance} Instance
 * @typedef {(scene: Scene) => Instance} Build
 */

const ROUTE_RULES = [{ nearest: 3 }, { nearest: 4 }, { nearest: 5 }, { nearest: 8 }, { nearest: 2 }, { nearest: 1 }];
// These need edges between sites that are not neighbours.
const DENSE_PROBLEMS = ["tour", "clique", "clusters", "facilities"];

/** The fewest allowed edges that lead from a site to each. @param {Instance} instance @param {number} first */
function stepsFrom(instance, first) {
  const [lists, steps] = [neighbours(instance.allowedPairs(), instance.n), new Map([[first, 0]])];
  for (const [site, count] of steps) for (const next of lists[site]) if (!steps.has(next)) steps.set(next, count + 1);
  return range(instance.n).map((site) => steps.get(site) ?? Infinity);
}

/**
 * The scene under the first rule that joins all its sites, and not all of them directly.
 * @param {Scene} scene
 * @param {Build} build
 */
function routed(scene, build) {
  for (const edges of scene.sites.length > 2 ? ROUTE_RULES : []) {
    const instance = build({ ...scene, edges });
    if (!instance.complete && !stepsFrom(instance, 0).includes(Infinity)) return instance;
  }
  return null;
}

/** Ids of sites that lie far apart. @param {Instance} instance @param {number} count @param {string} [first] */
function spread({ n, gaps, ids }, count, first) {
  const chosen = [first ? ids.indexOf(first) : argmax([...gaps.slice(0, n)])];
  while (chosen.length < Math.min(count, n)) {
    const apart = (/** @type {number} */ site) => Math.min(...chosen.map((other) => gaps[site * n + other]));
    chosen.push(argmax(range(n).map((site) => (chosen.includes(site) ? -1 : apart(site)))));
  }
  return chosen.map((site) => ids[site]);
}

/**
 * The changes that pose a problem: the keys that it lacks, and other edges where it needs them.
 * @param {Scene} scene
 * @param {string} kind
 * @param {Build} build
 */
export function posed(scene, kind, build) {
  const [n, problem] = [scene.sites.length, { ...scene.problem, kind }];
  const route = [kind, scene.problem.kind].includes("path") ? routed(scene, build) : null;
  let { edges } = scene;
  if (kind === "path" && edges === "complete" && route) {
    edges = route.scene.edges;
    const first = argmax(stepsFrom(route, 0));
    const ends = route.named([[first, argmax(stepsFrom(route, first))].sort((a, b) => a - b)])[0];
    if (!problem.source && !problem.target) [problem.source, problem.target] = ends;
  } else if (kind !== "path" && !Array.isArray(edges)) {
    if (DENSE_PROBLEMS.includes(kind) || JSON.stringify(edges) === JSON.stringify(route?.scene.edges))
      edges = "complete";
  }
  if (kind === "path" && n > 1) {
    problem.source ??= spread(build(scene), 2, problem.target)[problem.target ? 1 : 0];
    problem.target ??= spread(build(scene), 2, problem.source)[1];
  }
  if (kind === "steiner" && n && !problem.terminals?.length)
    problem.terminals = spread(build(scene), Math.min(Math.max(3, n >> 2), 8));
  if (kind === "clique") problem.size ??= Math.max(2, Math.min(4, n - 1));
  if (kind === "facilities") problem.count ??= Math.max(1, Math.min(4, n >> 2));
  if (kind === "clusters") problem.count ??= Math.max(2, Math.round(n / 4));
  return { problem, edges };
}

/**
 * The rule of that name, with a number that suits the scene.
 * @param {Scene} scene
 * @param {string} name
 * @param {Build} build
 */
export function ruleNamed(scene, name, build) {
  if (name === "nearest") return { nearest: 4 };
  if (name !== "within" && name !== "listed") return name;
  const instance = build(scene);
  // A sparse rule's edges are a better start for drawing than none.
  if (name === "listed") return scene.edges === "complete" ? [] : instance.named(instance.allowedPairs());
  const { n, gaps } = instance;
  const fourth = range(n).map((site) => gaps[site * n + (instance.around(site).slice(0, 4).at(-1) ?? site)]);
  const sorted = fourth.filter(Number.isFinite).sort((a, b) => a - b);
  return { within: Number((1.1 * sorted[Math.floor(0.8 * sorted.length)] || 1).toPrecision(2)) };
}

/**
 * An allowed pair becomes forbidden, and any other allowed. An exception is listed only against the rule.
 * @param {Scene} scene
 * @param {string[]} ends
 * @param {Build} build
 */
export function toggledPair(scene, ends, build) {
  /** @param {Scene} version */
  function allows(version) {
    const instance = build(version);
    const [[i, j]] = instance.numbered([ends]);
    return instance.allowed[i * instance.n + j] > 0;
  }
  /** @param {string[]} pair */
  const other = (pair) => !pair.every((id) => ends.includes(id));
  const changes = Object.fromEntries(
    ["allowed", "forbidden", "forced"].map((key) => [key, (scene[key] ?? []).filter(other)]),
  );
  const was = allows(scene);
  if (was === allows({ ...scene, ...changes })) changes[was ? "forbidden" : "allowed"].push(ends);
  return { changes, sentence: `${ends.join(" – ")} is now ${was ? "forbidden" : "allowed"}.` };
}
