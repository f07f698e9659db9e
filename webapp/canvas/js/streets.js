// @ts-check
// The street map: pictures from a tile server. It is off at every visit, and until it is on nothing is requested.

import { chart } from "./chart.js";
import { html, set, svg, whenChanged } from "./dom.js";
import { baseMap, metresAUnit, onChart, onEarth } from "./earth.js";
import { lens } from "./paths.js";
import { boxCorners, boxOf, minus } from "./plane.js";
import { pixelLength, viewMiddle } from "./ruler.js";
import { DEGREE, EARTH_METRES, nearMeridian } from "./sphere.js";
import { redraw } from "./state.js";
import { toPixel, toPlane, view } from "./view.js";

/** @typedef {import("./types.js").Point} Point */

const TILE_PIXELS = 256;
// Farther out, a tile's sides would have to bend to meet its neighbours'.
const LEAST_ZOOM = 9;
const MOST_ZOOM = 19;
const MOST_TILES = 150;
const LAST_LATITUDE = 85;

export const streetLayer = svg("g", { class: "wr-streets", "data-role": "streets" });
const box = /** @type {HTMLInputElement} */ (html("input", { type: "checkbox", autocomplete: "off", onchange: redraw }));
const warning = html("small");
export const streetSwitch = html("label", { class: "wr-street-switch" }, box, html("span", {}, "Street map", warning));

/** @type {Map<string, Element>} */
const images = new Map();
let failed = false;

/** @param {Point} place @param {number} count Tiles round the equator. */
const toTiles = ([longitude, latitude], count) => [
  count * (0.5 + longitude / 360),
  count * (0.5 - Math.asinh(Math.tan(latitude * DEGREE)) / (2 * Math.PI)),
];

/** @param {number} x @param {number} y @param {number} count */
const fromTiles = (x, y, count) => [
  360 * (x / count - 0.5),
  Math.atan(Math.sinh(2 * Math.PI * (0.5 - y / count))) / DEGREE,
];

/** @param {string} template @returns {Map<string, string>} Each tile's address, and the transform that lays it. */
function tilesInView(template) {
  const [middle, tiles] = [viewMiddle(), new Map()];
  const places = [middle, ...boxCorners([0, 0, view.width, view.height]).map(toPlane)].flatMap((point) => {
    const place = onEarth(point);
    return place && Math.abs(place[1]) < LAST_LATITUDE ? [place] : [];
  });
  if (places.length < 5) return tiles;
  const around = 2 * Math.PI * EARTH_METRES * Math.cos(places[0][1] * DEGREE);
  const z = Math.min(MOST_ZOOM, Math.round(Math.log2(around / (TILE_PIXELS * pixelLength() * metresAUnit()))));
  const count = 2 ** z;
  const spots = places.map(([longitude, latitude]) => toTiles([nearMeridian(longitude, places[0][0]), latitude], count));
  const [left, top, right, bottom] = boxOf(spots).map(Math.floor);
  if (z < LEAST_ZOOM || (right - left + 1) * (bottom - top + 1) > MOST_TILES) return tiles;
  /** @param {number} x @param {number} y */
  const corner = (x, y) => toPixel(onChart(fromTiles(x, y, count), middle), lens.camera);
  for (let x = left; x <= right; x += 1) {
    for (let y = top; y <= bottom; y += 1) {
      const origin = corner(x, y);
      const sides = [corner(x + 1, y), corner(x, y + 1)].flatMap((end) => minus(end, origin));
      const url = template.replace("{z}", `${z}`).replace("{x}", `${(x + count) % count}`).replace("{y}", `${y}`);
      tiles.set(url, `matrix(${sides.map((length) => length / TILE_PIXELS)},${origin})`);
    }
  }
  return tiles;
}

/** @param {Event} event */
function noteArrival({ type }) {
  if (failed !== (type === "error")) redraw();
  failed = type === "error";
}

export const paintStreets = whenChanged(
  () => [baseMap(), box.checked, chart(), lens.camera, view.width, view.height],
  () => {
    const server = baseMap()?.tiles;
    set(streetSwitch, { hidden: !server });
    set(warning, { text: `Contacts ${server?.host}, which sees where you look.` });
    const tiles = server && box.checked ? tilesInView(server.url) : new Map();
    for (const [url, image] of images) if (!tiles.has(url) && images.delete(url)) image.remove();
    for (const [href, transform] of tiles) {
      // Tiles overlap by half a pixel, so that no gap shows between them.
      const size = { width: TILE_PIXELS + 0.5, height: TILE_PIXELS + 0.5 };
      const image = images.get(href) ?? svg("image", { ...size, onload: noteArrival, onerror: noteArrival, href });
      if (!images.has(href)) images.set(href, streetLayer.appendChild(image));
      set(image, { transform });
    }
  },
);

/** What the map's corner says while the street map is on. */
export function streetNote() {
  const server = baseMap()?.tiles;
  if (!server || !box.checked) return "";
  if (!images.size) return "Zoom in to see streets";
  return failed ? `No street map came from ${server.host}` : server.credit;
}
