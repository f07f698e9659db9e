// Colours and sizes: the palette follows Streamlit's theme, and marks shrink as more sites are in sight.

import { constants } from "./constants.js";
import { whenChanged } from "./dom.js";
import { lens, pixel } from "./paths.js";
import { inBox } from "./plane.js";
import { shapes } from "./placed-sites.js";
import { ui } from "./state.js";
import { view } from "./view.js";

const GROUP = /^group(\d+)$/;

/**
 * A palette name, such as "worst" or "group3", or any CSS colour.
 * @param {string} name
 */
export function colour(name) {
  const group = GROUP.exec(name);
  if (group) return `var(--wr-group${Number(group[1]) % constants.light.groups.length})`;
  return Object.hasOwn(constants.light, name) ? `var(--wr-${name})` : name;
}

const sitesInSight = whenChanged(
  () => [lens.camera, shapes().size],
  () => [...shapes().values()].filter(({ centre }) => inBox(pixel(centre), [0, 0, view.width, view.height])).length,
);

/** The factor on the size of dots and lines. */
export function markSize() {
  const count = sitesInSight();
  return (
    (count > 4000 ? 0.15 : count > 600 ? 0.4 : count > 150 ? 0.6 : count > 50 ? 0.8 : 1) * (ui.presenting ? 1.7 : 1)
  );
}

/**
 * Follows the page's theme. Returns whether it has changed.
 * @param {HTMLElement} root
 */
export function readTheme(root) {
  const [red, green, blue] = getComputedStyle(root.closest(".stApp") ?? document.body)
    .backgroundColor.match(/[\d.]+/g)
    .map(Number);
  const dark = red + green + blue < 384;
  if (root.dataset.theme && dark === ui.dark) return false;
  ui.dark = dark;
  root.dataset.theme = dark ? "dark" : "light";
  const { groups, ...named } = constants[root.dataset.theme];
  for (const [name, value] of Object.entries(named)) root.style.setProperty(`--wr-${name}`, value);
  groups.forEach((value, number) => root.style.setProperty(`--wr-group${number}`, value));
  return true;
}
