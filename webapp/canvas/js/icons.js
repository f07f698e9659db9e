// Icons, as path data on a 24 × 24 grid.

import { html, svg } from "./dom.js";

/**
 * @param {number} x
 * @param {number} y
 * @param {number} r
 */
const ring = (x, y, r) => `M${x - r} ${y}a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0`;

const ICONS = {
  select: "M6 4l12 8-5.5 1.5L10 19z",
  hand: "M12 3v18M3 12h18M9.5 5.5L12 3l2.5 2.5M9.5 18.5L12 21l2.5-2.5M5.5 9.5L3 12l2.5 2.5M18.5 9.5L21 12l-2.5 2.5",
  point: ring(12, 12, 2.5) + ring(12, 12, 1),
  disc: ring(12, 12, 8) + ring(12, 12, 0.5),
  ellipse: `M4.2 16.5a9 5 -30 1 0 15.6-9a9 5 -30 1 0-15.6 9${ring(12, 12, 0.5)}`,
  polygon: "M11 4l9 5-2.5 10-11 1L4 10z",
  points: ring(6, 15, 1.6) + ring(12, 6, 1.6) + ring(18, 17, 1.6),
  edge: `${ring(5.5, 18.5, 2)}${ring(18.5, 5.5, 2)}M7 17L17 7`,
  erase: "M9 19l-5-5 10-10 7 7-8 8zM9 9l7 7M9 19h11",
  source: `${ring(9, 12, 5)}M14 12h7M18.5 9.5L21 12l-2.5 2.5`,
  target: "M11 7h10v10H11zM3 12h8M6 9.5L8.5 12 6 14.5",
  terminals: `M5 5h14v14H5z${ring(12, 12, 1)}`,
  candidates: "M12 3l9 9-9 9-9-9z",
  undo: "M8 5L4 9l4 4M4 9h10a5 5 0 0 1 0 10h-4",
  redo: "M16 5l4 4-4 4M20 9H10a5 5 0 0 0 0 10h4",
  open: "M3 6h6l2 2.5h10V19H3z",
  save: "M12 4v11M7.5 10.5L12 15l4.5-4.5M4 16v4h16v-4",
  share: `${ring(6, 12, 2.3)}${ring(18, 6, 2.3)}${ring(18, 18, 2.3)}M8 11l8-4M8 13l8 4`,
  scenes: "M4 9h13v11H4zM7 6h13v11",
  more: ring(5, 12, 1) + ring(12, 12, 1) + ring(19, 12, 1),
  close: "M6 6l12 12M18 6L6 18",
  rename: "M4 20l1-4L16 5l3 3L8 19zM14 7l3 3",
  duplicate: "M9 9h11v11H9zM15 9V4H4v11h5",
  baseline: "M6 21V4h12l-3 4 3 4H6",
  delete: "M4 7h16M9 7V4h6v3M6.5 7l1 13h9l1-13",
  layers: "M12 4l9 5-9 5-9-5zM3 14.5l9 5 9-5",
  snap: "M9 4v16M15 4v16M4 9h16M4 15h16",
  present: "M3 5h18v11H3zM12 16v4M8 20h8",
  help: `${ring(12, 12, 9)}M9.5 9.5a2.5 2.5 0 1 1 3.5 2.3c-.7.4-1 .9-1 1.7M12 16.5v.1`,
  fit: "M4 9V4h5M15 4h5v5M20 15v5h-5M9 20H4v-5",
  in: "M12 6v12M6 12h12",
  out: "M6 12h12",
};

/**
 * @param {string} name
 * @param {string} label
 * @param {string} shortcut
 * @param {() => void} onclick
 */
export function iconButton(name, label, shortcut, onclick) {
  const picture = svg("svg", { viewBox: "0 0 24 24", "aria-hidden": "true" }, svg("path", { d: ICONS[name] }));
  const title = shortcut ? `${label} (${shortcut})` : label;
  return html("button", { type: "button", class: "wr-icon", "aria-label": label, title, onclick }, picture);
}
