// @ts-check
// Fades regions that overlap many others, so that together they never make a solid patch.
// webapp/figures/crowding.py does the same for exported pictures.

/** @typedef {import("./types.js").Shape} Shape */

const SAMPLE = 200;
const FEW = 4;
const MANY = 16;
const FAINTEST_OUTLINE = 0.12;

/** @param {number[]} a @param {number[]} b */
const overlap = (a, b) => a[0] <= b[2] && b[0] <= a[2] && a[1] <= b[3] && b[1] <= a[3];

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
  for (const shape of areas) {
    let crowd = 1;
    for (const other of sample) if (other !== shape && overlap(shape.box, other.box)) crowd += stride;
    const outline = Math.max(FAINTEST_OUTLINE, Math.min(1, MANY / crowd) ** 0.75);
    if (crowd > FEW)
      faded.set(shape.site.id, `--wr-fill:${(FEW / crowd).toPrecision(1)};--wr-line:${outline.toPrecision(1)}`);
  }
  return faded;
}
