// @ts-check
// Local search for any problem: a descent, and then annealing on one patch of neighbouring sites at a time.

import { range } from "../graphs.js";

/** @typedef {import("../graphs.js").Pair} Pair */

/**
 * A state is never changed, and its cost may be an estimate: the adversary judges whatever is offered.
 * @template {{cost: number}} State
 * @typedef {object} Moves
 * @property {(pairs: Pair[]) => State} stateOf
 * @property {(state: State) => Pair[]} pairsOf
 * @property {(state: State, site: number, limit: number) => State | null} move A random change at a site, if it
 *   costs less than the limit.
 * @property {number} heat The greatest temperature, as a share of the cost of one site.
 * @property {number} tries How many moves a site gets in one pass.
 */

/**
 * @template {{cost: number}} State
 * @param {import("./run.js").Run} run
 * @param {Pair[]} planned Where to start while nothing feasible is known.
 * @param {Moves<State>} moves
 * @returns {import("./run.js").Work}
 */
export function* anneal(run, planned, { stateOf, pairsOf, move, heat, tries }) {
  const { instance } = run;
  let known = run.best;
  let kept = stateOf(known?.pairs ?? planned);
  for (let [pass, descending] = [0, true]; ; pass++) {
    const centre = Math.floor(run.random() * instance.n);
    const around = instance.around(centre).slice(0, 6 + 18 * run.random());
    const sites = descending ? range(instance.n) : [centre, ...around];
    // Passes lengthen slowly, so that a long search anneals more gently.
    const count = Math.ceil(sites.length * tries * (descending ? 0.1 * (pass + 1) : 1 + pass / 100));
    const hottest = descending ? 0 : ((0.3 + 0.7 * run.random()) * heat * kept.cost) / instance.n;
    let [state, best] = [kept, kept];
    for (let step = 0; step < count; step++) {
      const allowance = -hottest * (1 - step / count) * Math.log(run.random());
      state = move(state, run.pick(sites), state.cost * (1 - 1e-12) + allowance) ?? state;
      if (state.cost < best.cost * (1 - 1e-9)) best = state;
      if (step % 16 === 0 && run.due()) yield;
    }
    descending &&= best !== kept || pass < 2;
    if (best !== kept) run.offer(pairsOf(best));
    if (run.best && (best !== kept || run.best !== known)) kept = stateOf((known = run.best).pairs);
    else kept = best;
  }
}
