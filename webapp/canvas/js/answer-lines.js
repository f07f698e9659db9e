// The answer as it is drawn now: tied to sites that are being dragged, and gliding when it changes.

import { aboutThisScene, answer, upToDate } from "./answer.js";
import { chart, joined, onGlobe } from "./chart.js";
import { whenChanged } from "./dom.js";
import { shapes, shapesOf } from "./placed-sites.js";
import { between, distance, minus, plus } from "./plane.js";
import { turned } from "./shapes/ellipse.js";
import { redraw, served, ui } from "./state.js";
import { store } from "./store.js";
import { view } from "./view.js";

/** @typedef {import("./types.js").Point} Point */

const GLIDE_MS = 180;
const MOST_GLIDING = 150;
const stillness = matchMedia("(prefers-reduced-motion: reduce)");

const basisShapes = whenChanged(
  () => [served.basis, shapes()],
  () => (upToDate() ? shapes() : aboutThisScene() ? shapesOf(served.basis.scene.sites) : new Map()),
);

/**
 * An offset from a curve's centre, after the curve has been resized or turned.
 * @param {Point} offset
 * @param {import("./shapes/kind.js").Axes} then
 * @param {import("./shapes/kind.js").Axes} now
 */
function carried(offset, then, now) {
  const growth = then.radii.map((radius, axis) => (radius ? now.radii[axis] / radius : 1));
  const [along, across] = turned(offset, -then.angle);
  return turned([along * growth[0], across * growth[1]], now.angle);
}

/** Each worst-case position as an offset from its site's centre, so that it travels with the site. */
const offsets = whenChanged(
  () => [answer(), basisShapes()],
  () => {
    const found = new Map();
    for (const [id, ...point] of answer().worst) {
      const [then, now] = [basisShapes().get(id), shapes().get(id)];
      if (!then || !now) continue;
      const offset = minus(chart().beside(chart().place(point), then.centre), then.centre);
      found.set(id, then !== now && then.oval && now.oval ? carried(offset, then.oval, now.oval) : offset);
    }
    return found;
  },
);

let glide = { answer: null, origin: null, from: new Map(), start: 0 };
let lastOffsets = new Map();
let progress = 1;

/** @param {[string, Point]} offset Whether it is a pixel or more from where it was last drawn. */
const moves = ([id, to]) => distance(lastOffsets.get(id) ?? to, to) * view.camera.scale >= 1;

/** Moves the glide on; called once a frame. */
export function advanceGlide() {
  if (glide.answer !== answer()) {
    const allowed =
      !stillness.matches && !ui.drag && glide.origin === store.now.origin && offsets().size <= MOST_GLIDING;
    const wanted = allowed && [...offsets()].some(moves);
    glide = {
      answer: answer(),
      origin: store.now.origin,
      from: lastOffsets,
      start: wanted ? performance.now() : -Infinity,
    };
  }
  progress = Math.min(1, (performance.now() - glide.start) / GLIDE_MS);
  if (progress < 1) redraw();
}

/** @type {() => Map<string, Point>} */
export const worstPoints = whenChanged(
  () => [offsets(), progress],
  () => {
    const eased = 1 - (1 - progress) ** 2;
    lastOffsets = new Map(
      [...offsets()].map(([id, to]) => [id, progress < 1 ? between(glide.from.get(id) ?? to, to, eased) : to]),
    );
    const wrapped = (point) => (onGlobe() ? chart().place(chart().locate(point)) : point);
    return new Map([...lastOffsets].map(([id, offset]) => [id, wrapped(plus(shapes().get(id).centre, offset))]));
  },
);

/** @type {() => {ends: [string, string], length: number, longest: number, pieces: Point[][]}[]} */
export const chosenEdges = whenChanged(
  () => [worstPoints()],
  () => {
    const worst = worstPoints();
    return answer()
      .edges.filter(([a, b]) => worst.has(a) && worst.has(b))
      .map(([a, b, length, longest, bends]) => ({
        ends: [a, b],
        length,
        longest,
        pieces: joined([worst.get(a), ...(bends ?? []), worst.get(b)]),
      }));
  },
);

/**
 * Pairs as lines between their sites' centres.
 * @param {[string, string][] | null | undefined} pairs
 */
export function centreLines(pairs) {
  const all = shapes();
  return (pairs ?? [])
    .filter(([a, b]) => all.has(a) && all.has(b))
    .map((ends) => ({ ends, pieces: joined(ends.map((id) => all.get(id).centre)) }));
}
