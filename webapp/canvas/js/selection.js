// What can be done to the selected sites.

import { onNodes } from "./nodes.js";
import { notify } from "./notices.js";
import { freeIds, renamed, withoutSites, withSites } from "./scene-edits.js";
import { moved } from "./site-edits.js";
import { select, ui } from "./state.js";
import { edit, store } from "./store.js";
import { gridStep } from "./view.js";

export const selectedSites = () => store.scene.sites.filter((site) => ui.selected.has(site.id));

export const removeSelected = () => edit(withoutSites(store.scene, ui.selected));

export function duplicateSelected() {
  const sites = selectedSites();
  if (!sites.length) return;
  const ids = freeIds(store.scene, sites.length);
  const shift = onNodes() ? [0, 0] : [gridStep(), -gridStep()];
  edit(
    withSites(
      store.scene,
      sites.map((site, index) => ({ ...moved(site, shift), id: ids[index] })),
    ),
  );
  select(ids);
}

/**
 * A run of nudges is one undo step.
 * @param {number[]} direction
 * @param {boolean} far
 */
export function nudgeSelected(direction, far) {
  const step = gridStep() / (far || ui.snap || onNodes() ? 1 : 10);
  const shift = direction.map((sign) => sign * step);
  edit(
    withSites(
      store.scene,
      selectedSites().map((site) => moved(site, shift)),
    ),
    ui.selected,
  );
}

/**
 * Selects the next or the previous site.
 * @param {1 | -1} step
 */
export function selectNeighbour(step) {
  const { sites } = store.scene;
  const place = sites.findIndex((site) => ui.selected.has(site.id));
  if (sites.length) select([sites.at((Math.max(place, step > 0 ? -1 : 0) + step) % sites.length).id]);
}

/** @param {string} from @param {string} typed */
export function rename(from, typed) {
  const to = typed.trim().toWellFormed();
  if (to === from) return;
  if (!to) return notify(`A site needs a name, so this one is still “${from}”.`);
  if (store.scene.sites.some((site) => site.id === to)) return notify(`Another site is already called “${to}”.`);
  const selected = ui.selected.has(from);
  edit(renamed(store.scene, from, to));
  if (selected) select([to]);
}
