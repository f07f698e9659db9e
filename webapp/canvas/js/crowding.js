// @ts-check
// Fades regions that overlap many others, so that together they never make a solid patch.
// webapp/figures/crowding.py does the same for exported pictures.

/** @typedef {import("./types.js").Shape} Shape */

const SAMPLE = 200;
const FEW = 3;
const MANY = 10;
// A fainter fill would be rounded to grey, so in a larger crowd only some regions are filled, evenly spread.
const FAINTEST_FILL = 0.2;
const GOLDEN = 0.618034;
const FAINTEST_OUTLINE = 0.12;

/**
 * Whether the ellipse that fills a box holds a point. Neighbours that merely touch do not crowd each other.
 * @param {number[]} box
 * @param {number[]} point
 */
function holds(box, point) {
  // Most pairs end here, before the slower unpacking.
  if (point[0] < box[0] || point[0] > box[2]) return false;
  const [[left, bottom, right, top], [x, y]] = [box, point];
  return ((2 * x - left - right) / (right - left)) ** 2 + ((2 * y - bottom - top) / (top - bottom)) ** 2 <= 1;
}

/**
 * For each crowded site, a style with the factors on the opacity of its fill and of its outline.
 * @param {Shape[]} shapes
 * @returns {Map<string, string>}
 */
export function fading(shapes) {
  const areas = shapes.filter(({ dots, box }) => !dots.length && box[2] > box[0]);
  const stride = Math.ceil(areas.length / SAMPLE);
  const sample = areas.filter((_, index) => index % stride === 0);
  const faded = new Map();
  for (const [index, shape] of areas.entries()) {
    let crowd = 1;
    for (const other of sample) if (other !== shape && holds(other.box, shape.centre)) crowd += stride;
    const outline = Math.max(FAINTEST_OUTLINE, Math.min(1, MANY / crowd) ** 0.75);
    const fill = ((index * GOLDEN) % 1) * FAINTEST_FILL < FEW / crowd ? Math.max(FAINTEST_FILL, FEW / crowd) : 0;
    if (crowd > FEW) faded.set(shape.site.id, `--wr-fill:${fill.toFixed(1)};--wr-line:${outline.toFixed(1)}`);
  }
  return faded;
}
