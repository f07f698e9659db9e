// The scene and its undo history. A visited scene (a link, a lesson) has a history of its own beside the user's.

/**
 * @typedef {import("./types.js").Scene} Scene
 * @typedef {{scene: Scene, settings: object, origin: {entry: any}}} Snapshot
 *   Snapshots of one opened scene share an origin. Its `entry` says where the scene is kept (see kept/library.js).
 */

const MOST_STEPS = 1000;
const NOTHING = { scene: { sites: [], problem: {}, space: {} }, settings: {}, origin: { entry: {} } };
const listeners = [];

/** @typedef {{scene: Scene, settings: object, entry?: any}} Arrival */

/** @param {Arrival} arrival @returns {Snapshot} */
const snapshotOf = ({ scene, settings, entry }) => ({ scene, settings, origin: { entry: entry ?? {} } });

/** @param {Arrival} arrival */
const newHistory = (arrival) => ({ now: snapshotOf(arrival), past: [], future: [], step: null });

export const store = {
  /** @type {any} */ own: null,
  /** @type {any} */ guest: null,
  /** Counts changes. */ revision: 0,
  /** Counts changes too, but a whole drag as one. */ epoch: 0,
  get history() {
    return this.guest ?? this.own;
  },
  /** @returns {Snapshot} */
  get now() {
    return this.history?.now ?? NOTHING;
  },
  get scene() {
    return this.now.scene;
  },
};

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** @param {boolean} sameStep */
function changed(sameStep = false) {
  store.revision += 1;
  if (!sameStep) store.epoch += 1;
  for (const listener of listeners) listener();
}

/**
 * @param {Partial<Snapshot>} changes
 * @param {any} step Edits in a row with the same step are undone together.
 */
export function record(changes, step = null) {
  const history = store.history;
  if (!history) return;
  const sameStep = step !== null && step === history.step;
  if (!sameStep) history.past = [...history.past.slice(1 - MOST_STEPS), history.now];
  Object.assign(history, { now: { ...history.now, ...changes }, future: [], step });
  changed(sameStep);
}

/** @param {Scene} scene @param {any} step */
export function edit(scene, step = null) {
  if (scene !== store.scene) record({ scene }, step);
}

/** @param {"past" | "future"} from @param {"past" | "future"} to */
function travel(from, to) {
  const history = store.history;
  if (!history?.[from].length) return;
  history[to].push(history.now);
  Object.assign(history, { now: history[from].pop(), step: null });
  changed();
}

export const undo = () => travel("past", "future");
export const redo = () => travel("future", "past");

/**
 * Takes back an unfinished step, leaving nothing to redo.
 * @param {any} step
 */
export function abandon(step) {
  if (step === null || store.history?.step !== step) return;
  undo();
  store.history.future = [];
}

/** @param {Arrival} arrival */
export function restore(arrival) {
  store.own = newHistory(arrival);
  changed();
}

/** @param {Arrival & {inPlace?: boolean}} arrival Unless it replaces the open scene, it ends a visit and is kept anew. */
export function open(arrival) {
  if (!arrival.inPlace) store.guest = null;
  record(snapshotOf(arrival.inPlace ? { ...arrival, entry: store.now.origin.entry } : arrival));
}

/** @param {Arrival & {guest: {key: string, label: string}}} arrival */
export function visit(arrival) {
  store.guest = { ...newHistory(arrival), ...arrival.guest };
  changed();
}

export function leave() {
  store.guest = null;
  changed();
}

/** Makes the visited scene the user's own; undo brings the earlier one back. */
export function adopt() {
  const snapshot = store.now;
  store.guest = null;
  record(snapshot);
}
