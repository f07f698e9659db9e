// @ts-check
// When the allowed edges are shown although their layer is off.

import { served, ui } from "./state.js";
import { store } from "./store.js";

/** They matter while they are being drawn, and when they are why there is no answer. All pairs would only be a blur. */
export function allowedMatter() {
  const { edges = "complete" } = store.scene;
  const status = /** @type {{aboutEdges?: boolean} | null} */ (served.status);
  return Boolean(status?.aboutEdges) || (ui.tool === "edge" && edges !== "complete" && !ui.presenting);
}
