// @ts-check
// The finite instance of a scene: its position sets, their distances and the allowed edges.

import { centreOf, positionsOf } from "../../canvas/js/shapes/index.js";
import { surfaceOf } from "../../canvas/js/surfaces.js";
import { allowedTable } from "./edge-rules.js";
import { farFlung, globePositions } from "./globe.js";
import { ascending, cliquePairs, range, sum, tidy } from "./graphs.js";
import { checkLimit, LIMITS } from "./limits.js";
import { nodeCount, onNodes, spaceKind, spaceOf } from "./spaces.js";

/**
 * @typedef {import("./graphs.js").Pair} Pair
 * @typedef {import("./spaces.js").Space} Space
 * @typedef {{sites: any[]} & Record<string, any>} Scene
 * @typedef {{key: string, positions: any[], points: any[], centre: any}} Region
 *   `positions` and `centre` are as a scene gives them; `points` are the positions as the space measures them.
 * @typedef {object} Given What Python worked out for the scene that the page was made from.
 * @property {number[][] | null} [layout] Where to draw nodes that have no coordinates.
 * @property {{about: any[], centres: number[][], pairs: string[][]} | null} [ruled] What its edge rule allows.
 * @property {number | null} [largestMatching]
 */

// The table of distances is emptied when it grows past this many, which is 64 MB.
const MOST_DISTANCES_KEPT = 8_000_000;

export class Instance {
  /**
   * @param {Scene} scene
   * @param {Space} space
   * @param {Region[]} regions
   * @param {Given} given
   * @param {Uint8Array} [allowed]
   */
  constructor(scene, space, regions, given, allowed) {
    const n = regions.length;
    this.scene = scene;
    this.space = space;
    this.regions = regions;
    this.given = given;
    this.n = n;
    this.ids = scene.sites.map(({ id }) => /** @type {string} */ (id));
    this.index = new Map(this.ids.map((id, site) => [id, site]));
    this.sizes = regions.map(({ points }) => points.length);
    /** @type {Record<string, any>} */
    this.problem = { kind: "tree", ...scene.problem };
    /** @type {number[][]} */
    this.layout = scene.space?.nodes ?? given.layout ?? [];
    this.forced = this.numbered(scene.forced);
    /** The distances between centres. */
    this.gaps = new Float64Array(n * n);
    const centres = regions.map(({ centre }) => space.prepared(centre));
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) this.gaps[i * n + j] = this.gaps[j * n + i] = space.distance(centres[i], centres[j]);
    }
    /** @type {number[][]} */
    this.surroundings = [];
    /** @type {(Float64Array | undefined)[]} */
    this.blocks = new Array(n * n).fill(undefined);
    this.distancesKept = 0;
    this.knownDmax = new Float64Array(n * n).fill(NaN);
    /** @type {Map<string, import("./tangles.js").Reply>} The adversary's replies on its hardest components. */
    this.replies = new Map();
    /** @type {Uint8Array} */
    this.allowed = allowed ?? allowedTable(this);
    /** How many edges a matching must have. Finding it takes a solver, so Python or a method sets it. */
    this.largestMatching = given.largestMatching ?? n >> 1;
    this.sampledOutlines = false;
  }

  /** @param {string[] | undefined} ids */
  numbers(ids) {
    return [...new Set(ids)].map((id) => /** @type {number} */ (this.index.get(id))).sort(ascending);
  }

  /** Id pairs as tidy pairs of numbers. Those that name a missing site are dropped. @param {string[][]} [idPairs] */
  numbered(idPairs) {
    const pairs = (idPairs ?? []).map((pair) => this.numbers(pair.filter((id) => this.index.has(id))));
    const whole = pairs.filter((pair) => pair.length === 2);
    return tidy(whole, this.n);
  }

  /** @param {Pair[]} pairs */
  named(pairs) {
    return pairs.map(([i, j]) => [this.ids[i], this.ids[j]]);
  }

  allowedPairs() {
    return cliquePairs(range(this.n)).filter(([i, j]) => this.allowed[i * this.n + j]);
  }

  get complete() {
    return this.allowed.every((state, cell) => state || cell % (this.n + 1) === 0);
  }

  /** The other sites, nearest centre first. @param {number} site */
  around(site) {
    const gap = (/** @type {number} */ other) => this.gaps[site * this.n + other];
    return (this.surroundings[site] ??= range(this.n)
      .filter((other) => other !== site)
      .sort((a, b) => ascending(gap(a), gap(b))));
  }

  /** @param {number} i @param {number} k A position of i. @param {number} j @param {number} l A position of j. */
  distance(i, k, j, l) {
    return this.space.distance(this.regions[i].points[k], this.regions[j].points[l]);
  }

  /**
   * Entry k · sizes[j] + l is the distance from position k of site i to position l of site j.
   * @param {number} i
   * @param {number} j
   */
  block(i, j) {
    const known = this.blocks[i * this.n + j];
    if (known) return known;
    const block = new Float64Array(this.sizes[i] * this.sizes[j]);
    let cell = 0;
    for (const a of this.regions[i].points)
      for (const b of this.regions[j].points) block[cell++] = this.space.distance(a, b);
    this.distancesKept += block.length;
    if (this.distancesKept > MOST_DISTANCES_KEPT) {
      this.blocks.fill(undefined);
      this.distancesKept = 0;
    }
    return (this.blocks[i * this.n + j] = block);
  }

  /** The distance between two sites' farthest positions. @param {number} i @param {number} j */
  dmax(i, j) {
    let most = this.knownDmax[i * this.n + j];
    if (most >= 0) return most;
    most = 0;
    for (const a of this.regions[i].points)
      for (const b of this.regions[j].points) most = Math.max(most, this.space.distance(a, b));
    return (this.knownDmax[i * this.n + j] = this.knownDmax[j * this.n + i] = most);
  }

  /** A weight for every pair, infinite if it is forbidden. @param {(i: number, j: number) => number} weight */
  weights(weight) {
    const { n, allowed } = this;
    const table = new Float64Array(n * n).fill(Infinity);
    for (let i = 0; i < n; i++) {
      for (let j = 0; j < i; j++) if (allowed[i * n + j]) table[i * n + j] = table[j * n + i] = weight(i, j);
    }
    return table;
  }

  /** The instance that ignores uncertainty: the same edges, with every site at its centre. */
  atCentres() {
    const regions = this.regions.map(({ key, centre }) => regionOf(key, [centre], centre, this.space));
    return new Instance(this.scene, this.space, regions, this.given, this.allowed);
  }

  /** Takes over the distances between sites that an edit left alone. @param {Instance} before */
  inherit(before) {
    const old = this.regions.map((region) => before.regions.indexOf(region));
    const kept = range(this.n).filter((site) => old[site] >= 0);
    for (const i of kept) {
      for (const j of kept) {
        const [cell, was] = [i * this.n + j, old[i] * before.n + old[j]];
        this.knownDmax[cell] = before.knownDmax[was];
        this.blocks[cell] = before.blocks[was];
        this.distancesKept += this.blocks[cell]?.length ?? 0;
      }
    }
  }
}

/** @param {string} key @param {any[]} positions @param {any} centre @param {Space} space @returns {Region} */
const regionOf = (key, positions, centre, space) => ({ key, positions, centre, points: positions.map(space.prepared) });

/** The first of the nodes with the least total distance to the others. @param {number[]} nodes @param {Space} space */
function medoid(nodes, space) {
  const totals = nodes.map((a) => sum(nodes.map((b) => space.distance(a, b))));
  const lowest = Math.min(...totals);
  return nodes[totals.findIndex((total) => total <= lowest * (1 + 1e-12))];
}

/** @param {Scene} scene @param {Space} space */
function checkRoads(scene, space) {
  const used = new Set(scene.sites.flatMap(({ positions }) => positions));
  checkLimit(used.size * nodeCount(scene.space), LIMITS.roadTable, "road distances");
  space.roads?.keepOnly(used);
}

/**
 * Throws a Refusal if the scene is too large.
 * @param {Scene} scene A valid one.
 * @param {Given} given
 * @param {Instance | null} before The instance of the scene before an edit.
 */
export function instanceOf(scene, given = {}, before = null) {
  checkLimit(scene.sites.length, LIMITS.sites, "sites");
  const alike = before && ["space", "unit", "disc_points"].every((key) => before.scene[key] === scene[key]);
  const [space, surface] = [alike ? before.space : spaceOf(scene), surfaceOf(scene)];
  if (space.roads) checkRoads(scene, space);
  const known = new Map(alike ? before.regions.map((region) => [region.key, region]) : []);
  const [onGlobe, count] = [spaceKind(scene) === "globe", scene.disc_points ?? 16];
  const wide = onGlobe && farFlung(scene.sites, surface);
  const regions = scene.sites.map((site) => {
    const key = JSON.stringify([site, wide]);
    if (known.has(key)) return /** @type {Region} */ (known.get(key));
    const positions = onGlobe ? globePositions(site, surface, count, wide) : positionsOf(site, surface, count);
    checkLimit(positions.length, LIMITS.positionsASite, "positions a site");
    return regionOf(key, positions, onNodes(scene) ? medoid(positions, space) : centreOf(site, surface), space);
  });
  checkLimit(sum(regions.map(({ points }) => points.length)), LIMITS.positions, "positions");
  const instance = new Instance(scene, space, regions, given);
  instance.sampledOutlines = wide && scene.sites.some((site) => site.polygon || site.multipolygon);
  if (alike) instance.inherit(before);
  return instance;
}
