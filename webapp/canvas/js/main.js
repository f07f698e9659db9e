// Puts the editor together. A host may mount it many times; it is built once and keeps its state.

import { keepRival } from "./answer.js";
import { COMMANDS } from "./commands.js";
import { connect, sync, tell } from "./connection.js";
import { html, whenChanged } from "./dom.js";
import { listenForFiles } from "./files.js";
import { guestBanner, paintGuestBanner } from "./guest-banner.js";
import { listenToKeys } from "./keyboard.js";
import { legend, paintLegend, scale } from "./legend.js";
import { paintMenus } from "./menus.js";
import { dropOutdatedNotice, noticePlace, notify } from "./notices.js";
import { options } from "./options.js";
import { overlayControls, paintOverlayControls } from "./overlay-controls.js";
import { canvas, picturePainters } from "./picture.js";
import { listenToPointers } from "./pointer.js";
import { paintSelectionBar, selectionBar } from "./selection-bar.js";
import { followLinks, takeLink } from "./share.js";
import { locked, onRedraw, redraw, select, served, ui, update } from "./state.js";
import { paintStatusLine, statusLine } from "./status-line.js";
import { onChange, store } from "./store.js";
import { readTheme } from "./theme.js";
import { arrangeToolbar, paintToolbar, stopPresenting, toolbar, zoomButtons } from "./toolbar.js";
import { paintTooltip, tooltip } from "./tooltip.js";
import { keepFitted, view } from "./view.js";

const THEME_CHECK_MS = 400;
const NARROW_PIXELS = 700;

const secondRow = html("div", { class: "wr-second-row" }, guestBanner, selectionBar, stopPresenting);
const top = html("div", { class: "wr-top" }, toolbar, secondRow);
const keyRow = html("div", { class: "wr-key-row" }, noticePlace, legend, scale, zoomButtons);
const bottom = html("div", { class: "wr-bottom" }, overlayControls, keyRow, statusLine);
const root = html("div", { class: "wr" }, top, canvas, bottom, tooltip);
let shownOrigin = null;

/** Drops from the selection whatever an edit has taken away. */
function forgetMissing() {
  if (shownOrigin !== store.now.origin) {
    shownOrigin = store.now.origin;
    update({ selected: new Set(), selectedEdge: null, hover: null, draft: [], growing: null, pairStart: null });
    update({ ordinary: false });
  }
  if (ui.drag && !ui.selectedEdge && ui.tool === "select") return;
  const ids = new Set(store.scene.sites.map((site) => site.id));
  if (![...ui.selected, ...(ui.selectedEdge ?? [])].every((id) => ids.has(id)))
    select([...ui.selected].filter((id) => ids.has(id)));
  if (!ids.has(ui.pairStart)) update({ pairStart: null });
}

// A step-through or a game has highlights of its own, and the selection would pass for one.
const takenOver = () => locked() || Boolean(served.overlay?.hideAnswer);
const dropSelection = whenChanged(
  () => [takenOver()],
  () => takenOver() && update({ selected: new Set(), selectedEdge: null, hover: null }),
);

const paintPresenting = whenChanged(() => [ui.presenting], showPresenting);

function showPresenting() {
  root.classList.toggle("wr-presenting", ui.presenting);
  document.documentElement.classList.toggle("wr-full-window", ui.presenting);
  sync();
}

function measure() {
  Object.assign(view, {
    width: root.clientWidth,
    height: root.clientHeight,
    inset: { top: top.offsetHeight, bottom: bottom.offsetHeight, left: 0, right: 0 },
  });
  redraw();
}

const paintLayout = whenChanged(
  () => [root.clientWidth < NARROW_PIXELS],
  () => arrangeToolbar(root.classList.toggle("wr-narrow", root.clientWidth < NARROW_PIXELS)),
);

function followTheme() {
  if (root.isConnected && readTheme(root)) sync();
}

/** @param {import("./protocol.js").Link} link */
async function start(link) {
  if (options.controls) top.insertBefore(html("div", { class: "wr-host" }, options.controls), secondRow);
  onRedraw(paintPresenting, dropSelection, keepRival, keepFitted, ...picturePainters);
  onRedraw(paintToolbar, paintMenus, paintSelectionBar, paintGuestBanner);
  onRedraw(paintOverlayControls, paintLegend, paintStatusLine, paintTooltip);
  // A microtask lets the commands of one reply, or the edits of one event, travel together.
  for (const listener of [forgetMissing, dropOutdatedNotice, redraw, () => queueMicrotask(sync)]) onChange(listener);
  listenToPointers(canvas);
  listenToKeys(root);
  listenForFiles(root);
  paintLayout();
  // On the next frame, since it changes the size of the bars, which are being observed.
  new ResizeObserver(() => requestAnimationFrame(paintLayout)).observe(root);
  const observer = new ResizeObserver(measure);
  for (const element of [root, top, bottom]) observer.observe(element);
  followTheme();
  // Streamlit announces no change of theme.
  setInterval(followTheme, THEME_CHECK_MS);
  followLinks((payload) => tell("link", { link: payload }));
  Object.assign(COMMANDS, options.autosave?.commands);
  const stored = (await options.autosave?.start(root)) ?? { own: null, guest: null, newTab: true };
  tell("start", { link: takeLink(), ...stored });
  connect(link);
}

const editor = {
  scene: () => store.scene,
  settings: () => store.now.settings,
  open: (scene) => COMMANDS.open({ scene, settings: store.now.settings }),
  edit: (changes, settings = {}) => COMMANDS.edit({ changes, settings }),
  notify,
  onChange,
};
let started = false;

/**
 * @param {HTMLElement} parent
 * @param {import("./protocol.js").Link} link
 * @param {import("./options.js").Options} chosen Only those of the first call count.
 */
export function mount(parent, link, chosen = {}) {
  if (root.parentNode !== parent) parent.append(root);
  if (!started) {
    started = true;
    Object.assign(options, chosen);
    start(link);
  }
  return editor;
}
