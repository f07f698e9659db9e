// @ts-check
// The page's side of the worker.

/** @typedef {import("./link.js").View} View */

const FAILED = "The solver on this page could not run here. Save the scene, and open it in the full Wiggle Room app.";

export class Solver {
  /** @param {string} code The worker's script. @param {() => void} onNews Called when `news` has changed unasked. */
  constructor(code, onNews) {
    /** @type {View | null} What the worker last said. */
    this.news = null;
    this.ordered = 0;
    /** @type {Record<string, any>} */
    this.last = { scene: {}, given: null, layers: "" };
    /** @type {Promise<void> | null} Settles when the newest order has been answered. */
    this.answered = null;
    this.release = () => {};
    /** @param {View} news */
    const take = (news) => {
      const awaited = this.answered;
      [this.news, this.answered] = [news, null];
      this.release();
      if (!awaited) onNews();
    };
    const fail = () => {
      this.worker?.terminate();
      this.worker = null;
      const parts = { answer: null, ordinary: null, allowed: null, farthest: null };
      take({ status: { state: "todo", running: false, text: FAILED }, parts, busy: false });
    };
    /** @type {Record<string, any>} */
    const parts = {};
    try {
      // Browsers refuse module workers in a page opened from a file, so Python packs the worker as one plain script.
      /** @type {Worker | null} */
      this.worker = new Worker(URL.createObjectURL(new Blob([code], { type: "text/javascript" })));
      this.worker.onerror = fail;
      this.worker.onmessage = ({ data }) => {
        Object.assign(parts, data.parts);
        if (data.number === this.ordered) take({ ...data, parts: { ...parts } });
      };
    } catch {
      queueMicrotask(fail);
    }
  }

  /** @param {Omit<import("./worker.js").Order, "number">} order */
  order(order) {
    if (!this.worker) return;
    this.worker.postMessage({ ...order, number: ++this.ordered });
    this.answered ??= new Promise((resolve) => (this.release = resolve));
  }

  /**
   * Tells the worker whatever is new.
   * @param {Record<string, any>} scene
   * @param {import("../engine/instance.js").Given} given
   * @param {any} known
   * @param {string[]} layers
   */
  follow(scene, given, known, layers) {
    const { last } = this;
    const keys = Object.keys({ ...last.scene, ...scene }).filter(
      (key) => key !== "background" && last.scene[key] !== scene[key],
    );
    this.last = { scene, given, layers: String(layers) };
    if (!keys.length && last.layers === String(layers)) return;
    const changes = keys.length ? Object.fromEntries(keys.map((key) => [key, scene[key]])) : undefined;
    this.order({ layers, changes, known, ...(given !== last.given && { given }) });
  }

  /** @param {"stop" | "resume"} search */
  tell(search) {
    this.order({ layers: this.last.layers.split(","), search });
  }
}
