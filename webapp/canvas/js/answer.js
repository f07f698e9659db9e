// Which answer is shown, and whether it is about the scene as it stands.

import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";

const OVERDUE_MS = 250;
const EMPTY = { edges: [], worst: [], hubs: [], groups: [], unused: [] };

/** Whether the server's parts are about the scene that is open, if perhaps an edit or two ago. */
export const aboutThisScene = () =>
  served.basis?.origin === store.now.origin && served.basis.scene.space === store.scene.space;

/** Whether they are about exactly what is shown. */
export const upToDate = () => served.basis === store.now;

let lateness = null;

/** Whether an edit has gone unanswered for a while. A delayed CSS transition would repaint everything at each edit. */
export function overdue() {
  if (upToDate() || ui.drag) lateness = null;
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

export const answer = () => (answerShown() && served.answer) || EMPTY;
