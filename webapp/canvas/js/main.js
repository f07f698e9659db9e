// Puts the editor together. Streamlit may mount it many times; it is built once and keeps its state.

import { saveSoon, stored } from "./autosave.js";
import { connect, sync, tell } from "./connection.js";
import { html, whenChanged } from "./dom.js";
import { listenForFiles } from "./files.js";
import { guestBanner, paintGuestBanner } from "./guest-banner.js";
import { listenToKeys } from "./keyboard.js";
import { legend, paintLegend, scale } from "./legend.js";
import { paintMenus } from "./menus.js";
import { noticePlace } from "./notices.js";
import { overlayControls, paintOverlayControls } from "./overlay-controls.js";
import { canvas, picturePainters } from "./picture.js";
import { listenToPointers } from "./pointer.js";
import { paintSelectionBar, selectionBar } from "./selection-bar.js";
import { takeLink } from "./share.js";
import { onRedraw, redraw, select, ui, update } from "./state.js";
import { paintStatusLine, statusLine } from "./status-line.js";
import { onChange, store } from "./store.js";
import { readTheme } from "./theme.js";
import { paintToolbar, toolbar, zoomButtons } from "./toolbar.js";
import { paintTooltip, tooltip } from "./tooltip.js";
import { keepFitted, view } from "./view.js";

const THEME_CHECK_MS = 400;

const top = html(
  "div",
  { class: "wr-top" },
  toolbar,
  html("div", { class: "wr-second-row" }, guestBanner, selectionBar),
);
const keyRow = html("div", { class: "wr-key-row" }, legend, scale, zoomButtons);
const bottom = html("div", { class: "wr-bottom" }, overlayControls, keyRow, statusLine);
const root = html("div", { class: "wr" }, top, canvas, bottom, noticePlace, tooltip);
let shownOrigin = null;

/** Drops from the selection whatever an edit has taken away. */
function forgetMissing() {
  if (shownOrigin !== store.now.origin) {
    shownOrigin = store.now.origin;
    update({ selected: new Set(), selectedEdge: null, hover: null, draft: [], growing: null, pairStart: null });
  }
  if (ui.drag && !ui.selectedEdge && ui.tool === "select") return;
  const ids = new Set(store.scene.sites.map((site) => site.id));
  if (![...ui.selected, ...(ui.selectedEdge ?? [])].every((id) => ids.has(id)))
    select([...ui.selected].filter((id) => ids.has(id)));
  if (!ids.has(ui.pairStart)) update({ pairStart: null });
}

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
    inset: { top: top.offsetHeight, bottom: bottom.offsetHeight },
  });
  redraw();
}

function followTheme() {
  if (root.isConnected && readTheme(root)) sync();
}

async function start() {
  onRedraw(
    paintPresenting,
    keepFitted,
    ...picturePainters,
    paintToolbar,
    paintMenus,
    paintSelectionBar,
    paintGuestBanner,
  );
  onRedraw(paintOverlayControls, paintLegend, paintStatusLine, paintTooltip);
  // A microtask lets the commands of one reply, or the edits of one event, travel together.
  for (const listener of [forgetMissing, redraw, saveSoon, () => queueMicrotask(sync)]) onChange(listener);
  listenToPointers(canvas);
  listenToKeys(root);
  listenForFiles(root);
  const observer = new ResizeObserver(measure);
  for (const element of [root, top, bottom]) observer.observe(element);
  followTheme();
  // Streamlit announces no change of theme.
  setInterval(followTheme, THEME_CHECK_MS);
  addEventListener("hashchange", () => {
    const link = takeLink();
    if (link !== null) tell("link", { link });
  });
  tell("start", { link: takeLink(), ...(await stored()) });
  connect();
}

let started = false;

/** @param {{parentElement: HTMLElement, data: {compact: boolean}}} component */
export default function ({ parentElement, data }) {
  if (root.parentNode !== parentElement) parentElement.append(root);
  root.classList.toggle("wr-compact", data.compact);
  if (!started) start();
  started = true;
}
