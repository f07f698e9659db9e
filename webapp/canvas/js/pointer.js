// Turns pointer events of mouse, touch and pen alike into gestures: a click, or a drag with a start and an end.

import { sync } from "./connection.js";
import { panGesture } from "./gestures-mark.js";
import { removeCorner } from "./gestures-select.js";
import { between, distance } from "./plane.js";
import { startRenaming } from "./selection-bar.js";
import { ui, update } from "./state.js";
import { abandon } from "./store.js";
import { activeTool, beginGesture, hoverAt, TOOLS } from "./tools.js";
import { aim, holdStill, toPlane, view, zoom } from "./view.js";

const REACH = { mouse: 6, pen: 9, touch: 14 };
const DRAG_THRESHOLD = { mouse: 4, pen: 6, touch: 9 };
const ZOOM_A_WHEEL_PIXEL = 0.002;

/** While the space bar is down, any drag pans. */
export const panning = { byKey: false };
/** The pixels of the pointers that are down. */
const down = new Map();
let press = null;
let pinch = null;

/**
 * @param {SVGElement} canvas
 * @param {MouseEvent & {pointerType?: string}} event
 * @returns {import("./types.js").Pointer}
 */
function read(canvas, event) {
  const { left, top } = canvas.getBoundingClientRect();
  const pixel = [event.clientX - left, event.clientY - top];
  return {
    pixel,
    at: toPlane(pixel),
    reach: REACH[event.pointerType] ?? REACH.mouse,
    touch: event.pointerType === "touch",
    shift: event.shiftKey,
    alt: event.altKey,
  };
}

function release() {
  press = null;
  update({ drag: null, sketch: null });
  sync();
}

/** Takes back the drag under way. Returns whether there was one. */
export function cancelGesture() {
  if (!press) return false;
  abandon(ui.drag);
  release();
  return true;
}

/** @param {PointerEvent} event @param {import("./types.js").Pointer} now */
function onDown(event, now) {
  if (event.button === 2) return;
  if (event.isPrimary) down.clear();
  down.set(event.pointerId, now.pixel);
  event.currentTarget.setPointerCapture(event.pointerId);
  event.currentTarget.classList.add("wr-pressed");
  event.currentTarget.focus({ preventScroll: true });
  holdStill();
  cancelGesture();
  pinch = null;
  if (down.size === 2) {
    const [a, b] = down.values();
    pinch = { point: toPlane(between(a, b)), scaleASpan: view.camera.scale / (distance(a, b) || 1) };
  } else if (down.size === 1) {
    const gesture = event.button === 1 || panning.byKey ? panGesture(now) : beginGesture(now);
    press = { gesture, start: now, threshold: DRAG_THRESHOLD[event.pointerType] ?? DRAG_THRESHOLD.mouse };
    update({ pointer: now });
  }
}

/** @param {PointerEvent} event @param {import("./types.js").Pointer} now */
function onMove(event, now) {
  if (!down.has(event.pointerId)) return down.size ? undefined : update({ pointer: now, hover: hoverAt(now) });
  down.set(event.pointerId, now.pixel);
  if (pinch) {
    const [a, b] = down.values();
    aim(pinch.point, between(a, b), pinch.scaleASpan * (distance(a, b) || 1));
  } else if (press && (ui.drag || distance(press.start.pixel, now.pixel) >= press.threshold)) {
    update({ drag: ui.drag ?? {}, pointer: now });
    press.gesture.move?.(now);
  }
}

/** @param {PointerEvent} event @param {import("./types.js").Pointer} now */
function onUp(event, now) {
  if (!down.delete(event.pointerId)) return;
  pinch = null;
  if (!press) return;
  if (event.type === "pointercancel") return cancelGesture();
  if (ui.drag) press.gesture.end?.(now);
  else press.gesture.click?.();
  // A finger cannot hover, so a tap shows the numbers.
  update({ hover: ui.drag ? null : hoverAt(now) });
  release();
}

/** @param {MouseEvent} event @param {import("./types.js").Pointer} now */
function onDoubleClick(event, now) {
  const hit = activeTool() === TOOLS.select ? hoverAt(now) : null;
  if (hit?.kind === "corner") removeCorner(hit);
  else if (hit?.kind === "site") startRenaming();
}

/** @param {WheelEvent} event @param {import("./types.js").Pointer} now */
function onWheel(event, now) {
  // Until the canvas has been clicked, the wheel scrolls the page. A trackpad's pinch arrives with Ctrl.
  if (!event.ctrlKey && !event.metaKey && !ui.presenting && document.activeElement !== event.currentTarget) return;
  event.preventDefault();
  const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 4 : 1);
  zoom(Math.exp(-Math.max(-150, Math.min(150, pixels)) * ZOOM_A_WHEEL_PIXEL), now.pixel);
}

/** @param {SVGElement} canvas */
export function listenToPointers(canvas) {
  const handlers = {
    pointerdown: onDown,
    pointermove: onMove,
    pointerup: onUp,
    pointercancel: onUp,
    dblclick: onDoubleClick,
    wheel: onWheel,
  };
  for (const [type, handle] of Object.entries(handlers)) {
    canvas.addEventListener(type, (event) => handle(event, read(canvas, event)), { passive: false });
  }
  // The focus ring is for those who arrive by keyboard.
  canvas.addEventListener("blur", () => canvas.classList.remove("wr-pressed"));
  canvas.addEventListener(
    "pointerleave",
    (event) => event.pointerType !== "touch" && update({ hover: null, pointer: null }),
  );
}
