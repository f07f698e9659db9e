// @ts-check
// Solving an instance: a first answer at once, and then a search and a proof that take turns.

import { nothingFits, problemOf } from "../problems/index.js";
import { clique, clusters } from "./cliques.js";
import { facilities, stars } from "./hubs.js";
import { matching } from "./matching.js";
import { path } from "./path.js";
import { Run } from "./run.js";
import { steiner } from "./steiner.js";
import { tour } from "./tour.js";
import { tree } from "./tree.js";

/** @type {Record<string, import("./run.js").Method>} */
const METHODS = { tree, path, tour, steiner, matching, stars, clique, facilities, clusters };

const TURN_MS = 2;
const SMALL = 25;
// The adversary's effort on a first answer, which a drag waits for.
const FIRST_EFFORT = 500_000;
const EFFORT_A_MS = 30_000;
const MOST_EFFORT = 60_000_000;

export class Solve {
  /**
   * @param {import("../instance.js").Instance} instance Its problem must be posed.
   * @param {string[][] | null} start Edges to begin from. They are ignored if infeasible, and kept on a tie.
   * @param {Parameters<Run["adopt"]>[0] | null} known
   */
  constructor(instance, start = null, known = null) {
    const [run, method] = [new Run(instance), METHODS[instance.problem.kind]];
    this.run = run;
    run.obstacle = problemOf(instance).obstacle(instance);
    const planned = run.obstacle ? null : method.plan(run);
    if (known && !run.obstacle) run.adopt(known);
    if (run.obstacle) run.exhausted();
    else for (const pairs of [start && instance.numbered(start), planned]) run.offer(pairs, FIRST_EFFORT);
    const works = run.settled ? [] : [method.search?.(run, planned), method.prove?.(run)];
    this.tasks = works.flatMap((work) => (work ? [{ work, spent: 0, searches: work === works[0] }] : []));
    this.rescoreAt = 0;
    this.spent = 0;
  }

  get done() {
    return this.run.settled || !this.tasks.length;
  }

  /** Works for about so long. @param {number} milliseconds */
  advance(milliseconds) {
    const { run } = this;
    for (const end = performance.now() + milliseconds; !this.done && performance.now() < end;) {
      const [task, began] = [this.tasks.reduce((a, b) => (b.spent < a.spent ? b : a)), performance.now()];
      run.turnEnds = Math.min(end, began + TURN_MS);
      if (task.work.next().done) this.tasks.splice(this.tasks.indexOf(task), 1);
      // A small scene is soon searched and may be proved; a large one gains more from the search.
      task.spent += (performance.now() - began) * (task.searches === run.instance.n < SMALL ? 3 : 1);
    }
    this.spent += milliseconds;
    // An answer that the adversary has not settled gets a share of the time too.
    if (this.spent < this.rescoreAt) return;
    run.rescore(Math.min(MOST_EFFORT, EFFORT_A_MS * this.spent));
    this.rescoreAt = 2 * this.spent;
  }

  /** @returns {import("../../host/sentences.js").Outcome} */
  get result() {
    const { best, lower, settled, obstacle, instance } = this.run;
    if (best) return { status: settled ? "optimal" : "feasible", cost: best.cost, upper: best.upper, lower };
    return settled ? { status: "infeasible", reason: obstacle ?? nothingFits(instance) } : { status: "unknown" };
  }
}
