// The tools: for each its name, key, hint, gesture and what it lights up under the pointer.

import { curveGesture } from "./gestures-curves.js";
import { finishDrawing, pointGesture, polygonGesture, setGesture } from "./gestures-draw.js";
import { eraseGesture, eraseTarget, handleGesture, pairGesture, panGesture, roleGesture } from "./gestures-mark.js";
import { selectGesture } from "./gestures-select.js";
import { edgeAt, grabAt, overlayHandleAt, siteAt } from "./hit.js";
import { nodePoints, onNodes } from "./nodes.js";
import { dimension } from "./placed-sites.js";
import { locked, select, served, ui, update } from "./state.js";
import { store } from "./store.js";

/** @typedef {import("./types.js").Pointer} Pointer */

/** @param {Pointer} pointer */
const siteOrEdge = (pointer) => siteAt(pointer) ?? edgeAt(pointer);

/**
 * @param {string} role
 * @param {string} label
 * @param {string} key
 * @param {string} hint
 */
const roleTool = (role, label, key, hint) => ({ role, label, key, hint, gesture: roleGesture(role), hover: siteAt });

export const TOOLS = {
  select: {
    label: "Select",
    key: "v",
    hint: "Drag a site to move it, or the rim of a disc to change how uncertain it is.",
    nodeHint: "Drag a site along the nodes, or select it and drag one of its nodes.",
    gesture: selectGesture,
    hover: grabAt,
  },
  hand: {
    label: "Pan",
    key: "h",
    hint: "Drag to pan. Pinch, or use the wheel, to zoom.",
    gesture: panGesture,
    hover: siteOrEdge,
  },
  point: {
    label: "Point",
    key: "p",
    hint: "Click to add a site whose position is known.",
    nodeHint: "Click a node to put a site on it.",
    gesture: pointGesture,
    draws: true,
  },
  disc: {
    label: "Disc",
    key: "d",
    hint: "Press at the centre and drag out the radius.",
    nodeHint: "Drag a disc over the nodes where the site may be.",
    gesture: curveGesture("disc"),
    draws: true,
  },
  ellipse: {
    label: "Ellipse",
    key: "o",
    hint: "Press at the centre and drag out the long radius. Then select it to resize or turn it.",
    nodeHint: "Drag an ellipse over the nodes where the site may be.",
    gesture: curveGesture("ellipse"),
    draws: true,
  },
  polygon: {
    label: "Polygon",
    key: "g",
    hint: "Click each corner, then the first again. Or drag out a box.",
    nodeHint: "Click corners around the nodes where the site may be, then the first again.",
    gesture: polygonGesture,
    draws: true,
  },
  points: {
    label: "Point set",
    key: "m",
    hint: "Click each place where the site may be, then press Enter.",
    nodeHint: "Click each node where the site may be, then press Enter.",
    gesture: setGesture,
    draws: true,
  },
  edge: {
    label: "Edge",
    key: "e",
    hint: "Click two sites to forbid their edge, or to allow it.",
    gesture: pairGesture,
    hover: siteOrEdge,
  },
  erase: {
    label: "Erase",
    key: "x",
    hint: "Click or sweep over sites to erase them. Erasing an edge forbids it.",
    gesture: eraseGesture,
    hover: eraseTarget,
  },
  source: roleTool("source", "Source", "s", "Click the site where the path starts."),
  target: roleTool("target", "Target", "t", "Click the site where the path ends."),
  terminals: roleTool(
    "terminals",
    "Terminals",
    "t",
    "Click the sites that must be connected; click again to free one.",
  ),
  candidates: roleTool("candidates", "Candidates", "k", "Click the sites that may be hubs. With none marked, any may."),
};

/**
 * Whether the problem has a use for a tool.
 * @param {string} name
 */
export const offered = (name) => !TOOLS[name].role || Boolean(served.frame?.keys.includes(TOOLS[name].role));

/** @param {string} name */
export function usable(name) {
  if (!store.own || !offered(name) || (name === "disc" && dimension() > 2)) return false;
  if (name === "ellipse" && dimension() !== 2) return false;
  if (TOOLS[name].draws && onNodes() && !nodePoints().length) return false;
  return !locked() || name === "select" || name === "hand";
}

/** @param {string} name */
export function chooseTool(name) {
  finishDrawing();
  if (name !== "erase" && name !== "hand") select([]);
  update({ tool: name, hover: null });
}

export const toolName = () => (usable(ui.tool) ? ui.tool : "select");

/** The tool that the pointer works with: a panel's overlay may take the place of Select. */
export function activeTool() {
  if (toolName() !== "select") return TOOLS[toolName()];
  if (served.overlay?.pairs) return { ...TOOLS.edge, hint: "" };
  return locked() ? { ...TOOLS.hand, hint: "" } : TOOLS.select;
}

/** @param {Pointer} start */
export function beginGesture(start) {
  // In a game, a press anywhere in a region takes hold of that site's handle.
  const site = locked() && served.overlay?.handles.length ? siteAt(start) : undefined;
  const handle = overlayHandleAt(start) ?? (served.overlay?.handles.some((other) => other.site === site?.id) && site);
  return handle && toolName() === "select" ? handleGesture(handle.id, start) : activeTool().gesture(start);
}

/** @param {Pointer} pointer */
export const hoverAt = (pointer) => overlayHandleAt(pointer) ?? activeTool().hover?.(pointer) ?? null;
