// @ts-check
// Star forests and facility location. Once a hub is placed, each of its leaves goes to its own farthest position.

import { added, zeros } from "../adversary.js";
import { ascending, degrees, least, neighbours, range, sum } from "../graphs.js";
import { hubsOn, roles } from "../problems/hubs.js";
import { proveGroups, searchGroups, unitsOf } from "./grouping.js";
import { sumError } from "./run.js";

/**
 * @typedef {import("./run.js").Run} Run
 * @typedef {import("../graphs.js").Pair} Pair
 */

const MOST_BRANCHES = 300;
const SWAP_PASSES = 3;
const FEW_UNITS = 15;

class Stars {
  /** @param {Run} run */
  constructor(run) {
    const { n, problem, forced } = run.instance;
    const { mayOpen, isClient } = roles(run.instance);
    this.run = run;
    this.isClient = isClient;
    this.hubs = range(n).filter((site) => mayOpen[site]);
    this.clients = range(n).filter((site) => isClient[site]);
    this.ties = neighbours(forced, n);
    this.needsLeaf = problem.kind === "stars";
    this.most = this.needsLeaf ? n >> 1 : Math.min(problem.count, n);
    this.units = unitsOf(run, (site) => isClient[site]);
    /** @type {number[][]} */
    this.reaches = new Array(n * n);
    /** @type {number[][]} */
    this.fareLists = [];
  }

  /** @param {number} hub @param {number} leaf */
  fits(hub, leaf) {
    const [{ n, allowed }, ties] = [this.run.instance, this.ties[leaf]];
    return allowed[hub * n + leaf] > 0 && (!ties.length || (ties.length === 1 && ties[0] === hub));
  }

  /** How far a leaf can be from each position of a hub. @param {number} hub @param {number} leaf */
  reach(hub, leaf) {
    const { n, regions, space } = this.run.instance;
    return (this.reaches[hub * n + leaf] ??= regions[hub].points.map((a) =>
      regions[leaf].points.reduce((most, b) => Math.max(most, space.distance(a, b)), 0),
    ));
  }

  /** The best hub for some clients, and its worst case. @param {number[]} sites */
  star(sites) {
    const { instance, penalty } = this.run;
    let best = { hub: sites[0], cost: Infinity };
    for (const hub of this.clients.length < instance.n ? this.hubs : sites) {
      const loads = zeros(instance.sizes[hub]);
      let faults = this.needsLeaf && sites.length < 2 ? 1 : 0;
      for (const leaf of sites) {
        if (leaf === hub) continue;
        if (!this.fits(hub, leaf)) faults++;
        else for (let [k, reach] = [0, this.reach(hub, leaf)]; k < loads.length; k++) loads[k] += reach[k];
        if (loads[0] >= best.cost) break;
      }
      const cost = Math.max(...loads) + faults * penalty * instance.n;
      if (cost < best.cost) best = { hub, cost };
    }
    return best;
  }

  /** @returns {import("./grouping.js").Grouping} Two groups may share a candidate: one star then costs no more. */
  get grouping() {
    const cost = (/** @type {number[]} */ sites) => this.star(sites).cost;
    /** @param {number[]} sites */
    const pairs = (sites) => {
      const { hub } = this.star(sites);
      return sites.filter((site) => site !== hub).map((site) => [hub, site]);
    };
    return { units: this.units, most: this.most, estimate: cost, cost, pairs };
  }

  /** What each client pays to join a hub, on average over the hub's positions. @param {number} hub */
  fares(hub) {
    const { penalty, instance } = this.run;
    const fare = (/** @type {number} */ client) => sum(this.reach(hub, client)) / instance.sizes[hub];
    return (this.fareLists[hub] ??= this.clients.map((client) =>
      client === hub ? 0 : this.fits(hub, client) ? fare(client) : penalty,
    ));
  }

  /** Opens hubs where they save most, moves each while that saves, and serves the clients. @param {number[]} first */
  served(first) {
    const { clients, ties } = this;
    const fixed = hubsOn(this.run.instance, this.run.instance.forced);
    const free = this.hubs.filter((hub) => !ties[hub].length);
    const count = Math.min(this.most - fixed.length, free.length);
    const open = first.filter((hub) => free.includes(hub)).slice(0, count);
    for (let turn = 0; turn < SWAP_PASSES * count; turn++) {
      const others = [...fixed, ...open.filter((_, place) => place !== turn % count)];
      const paid = clients.map((_, client) => Math.min(...others.map((hub) => this.fares(hub)[client])));
      /** @param {number} hub */
      const total = (hub) => this.fares(hub).reduce((all, fare, client) => all + Math.min(fare, paid[client]), 0);
      open[turn % count] = least(
        free.filter((hub) => !others.includes(hub)),
        total,
      );
    }
    const hubs = [...fixed, ...open];
    return clients.flatMap((leaf, client) =>
      hubs.includes(leaf) ? [] : [[least(hubs, (hub) => this.fares(hub)[client]), leaf]],
    );
  }

  /**
   * The star at a hub that costs least once its sites' prices are paid back, if that is under `cut`.
   * @param {number} hub
   * @param {number[]} prices
   * @param {number} cut
   * @returns {{hub: number, sites: number[], value: number}} `value` is a lower bound.
   */
  priced(hub, prices, cut) {
    const { instance } = this.run;
    const [own, leaves] = [this.isClient[hub] ? [hub] : [], this.clients.filter((leaf) => this.fits(hub, leaf))];
    const net = (/** @type {number} */ leaf) => this.reach(hub, leaf).map((length) => length - prices[leaf]);
    const loss = (/** @type {number} */ leaf) => instance.dmax(hub, leaf) - prices[leaf];
    let [best, unexplored, branches] = [{ hub, sites: own, value: cut }, Infinity, MOST_BRANCHES];
    if (this.ties[hub].some((leaf) => !leaves.includes(leaf)) || (this.needsLeaf && !leaves.length)) return best;
    const sure = leaves.filter((leaf) => this.ties[leaf].length || loss(leaf) <= 0);
    const base = zeros(instance.sizes[hub]).fill(-prices[hub]);
    if (this.needsLeaf && !sure.length) {
      const leaf = least(leaves, loss);
      if (base[0] + loss(leaf) < cut) best = { hub, sites: [hub, leaf], value: base[0] + loss(leaf) };
    }
    const open = leaves.filter(
      (leaf) => !sure.includes(leaf) && this.reach(hub, leaf).some((length) => length < prices[leaf]),
    );
    const nets = open.map(net);
    // The most that the open leaves from each one on can take off, at each position of the hub.
    const hopes = nets.reduceRight(
      (after, row) => [after[0].map((hope, k) => hope + Math.min(0, row[k])), ...after],
      [zeros(base.length)],
    );
    /** @param {number} next @param {number[]} sites @param {number[]} loads */
    const branch = (next, sites, loads) => {
      const value = Math.max(...added(loads, hopes[next]));
      if (value >= best.value) return;
      if (next === open.length) best = this.needsLeaf && sites.length < 2 ? best : { hub, sites, value };
      else if (--branches < 0) unexplored = Math.min(unexplored, value);
      else {
        const taken = added(loads, nets[next]);
        const ways = [() => branch(next + 1, sites, loads), () => branch(next + 1, [...sites, open[next]], taken)];
        for (const way of Math.max(...taken) < Math.max(...loads) ? ways.reverse() : ways) way();
      }
    };
    branch(0, [...own, ...sure], sure.map(net).reduce(added, base));
    return { ...best, value: Math.min(best.value, unexplored) };
  }

  /** Pays each client a price instead of making it join exactly one star, and moves the prices by subgradients. */
  *lagrangian() {
    const [{ run }, { n }] = [this, this.run.instance];
    const nearest = (/** @type {number} */ site) => Math.min(run.penalty, run.guide[site * n + run.near(site)[0]] ?? 0);
    const prices = range(n).map((site) => (this.isClient[site] ? nearest(site) / 2 : 0));
    let [pace, stale, highest, drift] = [1, 0, -Infinity, zeros(n)];
    let order = this.hubs;
    // A small scene is soon proved on subsets, so its bound need not be polished.
    while (pace > (this.units.length <= FEW_UNITS ? 0.1 : 1e-4)) {
      /** @type {ReturnType<Stars["priced"]>[]} */
      let chosen = [];
      for (const hub of order) {
        const cut = chosen[this.most - 1]?.value ?? 0;
        const star = this.priced(hub, prices, cut);
        if (star.value < cut) chosen = [...chosen, star].sort((a, b) => a.value - b.value).slice(0, this.most);
        if (run.due()) yield;
      }
      order = [...new Set([...chosen.map(({ hub }) => hub), ...order])];
      const error = sumError((this.most + 1) * sum(prices.map(Math.abs)));
      const lower = sum(prices) + sum(chosen.map(({ value }) => value)) - error;
      const wanted = this.isClient.map(Number);
      for (const { sites } of chosen) for (const site of sites) wanted[site]--;
      if (!wanted.some(Boolean))
        run.offer(chosen.flatMap(({ hub, sites }) => sites.filter((site) => site !== hub).map((site) => [hub, site])));
      else if (!this.needsLeaf && stale % 4 === 1) run.offer(this.served(chosen.map(({ hub }) => hub)));
      run.bound(lower);
      if (lower > highest + 1e-6 * Math.abs(lower)) [highest, stale] = [lower, 0];
      else if (++stale > 20) [pace, stale] = [pace / 2, 0];
      drift = drift.map((old, site) => 0.5 * old + wanted[site]);
      const step =
        (pace * (Math.min(run.cutoff, 2 * Math.abs(highest) || run.penalty) - lower)) /
        (sum(drift.map((part) => part * part)) || 1);
      if (!wanted.some(Boolean) || !(Math.abs(step) < Infinity)) return;
      drift.forEach((part, site) => (prices[site] += step * part));
    }
  }
}

/** Each site's lightest edge, less those that are spare at both ends. @param {Run} run */
function lightCover(run) {
  const [{ n, forced }, { guide }] = [run.instance, run];
  const lightest = range(n).map((site) => [site, run.near(site)[0]]);
  const counts = degrees([...lightest, ...forced], n);
  const needed = lightest
    .sort(([a, b], [c, d]) => ascending(guide[c * n + d], guide[a * n + b]))
    .filter((pair) => {
      const spare = pair.every((site) => counts[site] > 1);
      if (spare) for (const site of pair) counts[site]--;
      return !spare;
    });
  return [...forced, ...needed];
}

/** @type {Omit<import("./run.js").Method, "plan">} */
const shared = {
  search: (run, planned) => searchGroups(run, planned ?? [], new Stars(run).grouping),
  *prove(run) {
    const model = new Stars(run);
    yield* model.lagrangian();
    yield* proveGroups(run, model.grouping);
  },
};

export const stars = { ...shared, plan: lightCover };
export const facilities = { ...shared, plan: (/** @type {Run} */ run) => new Stars(run).served([]) };
