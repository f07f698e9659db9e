// Which answer is shown, and whether it is about the scene as it stands.

import { whenChanged } from "./dom.js";
import { layerOn } from "./layers.js";
import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";

const OVERDUE_MS = 250;
const EMPTY = { edges: [], worst: [], hubs: [], groups: [], unused: [] };

/** Whether the server's parts are about the scene that is open, if perhaps an edit or two ago. */
export const aboutThisScene = () =>
  served.basis?.origin === store.now.origin && served.basis.scene.space === store.scene.space;

/** Whether there is an ordinary answer to switch to, or soon will be. */
export const switchOffered = () =>
  Boolean(served.status?.ordinary) && !served.overlay?.hideAnswer && !served.overlay?.hideOrdinary;

export const showingOrdinary = () => ui.ordinary && switchOffered();

/** Whether they are about exactly what is shown. */
export const upToDate = () => served.basis === store.now && !(showingOrdinary() && !served.ordinary);

let lateness = null;

/** Whether an edit has gone unanswered for a while. A delayed CSS transition would repaint everything at each edit. */
export function overdue() {
  if (served.basis === store.now || ui.drag) lateness = null;
  else if (!lateness) {
    const started = (lateness = { overdue: false });
    setTimeout(() => {
      started.overdue = true;
      if (started === lateness) redraw();
    }, OVERDUE_MS);
  }
  return Boolean(lateness?.overdue);
}

export const answerShown = () => aboutThisScene() && !served.overlay?.hideAnswer;

export const answer = () => (answerShown() && (showingOrdinary() ? served.ordinary : served.answer)) || EMPTY;

const rivalWanted = () => layerOn("rival") && switchOffered() && !ui.ordinary;

/** Keeps `served.rival` as the pairs that only the ordinary answer has, while their layer is on. */
export const keepRival = whenChanged(
  () => [rivalWanted(), served.answer, served.ordinary],
  () => {
    if (!rivalWanted() || !served.answer || !served.ordinary) return void (served.rival = null);
    const key = ([a, b]) => JSON.stringify([a, b].sort());
    const chosen = new Set(served.answer.edges.map(key));
    served.rival = served.ordinary.edges.filter((edge) => !chosen.has(key(edge))).map(([a, b]) => [a, b]);
  },
);
