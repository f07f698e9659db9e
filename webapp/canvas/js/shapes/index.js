// @ts-check
// The shapes, by their keys in a scene file, and what any site can be asked.

import { disc } from "./disc.js";
import { ellipse } from "./ellipse.js";
import { multipolygon } from "./multipolygon.js";
import { point } from "./point.js";
import { points } from "./points.js";
import { polygon } from "./polygon.js";
import { positions } from "./positions.js";

/**
 * @typedef {{id: string} & Record<string, any>} Site
 * @typedef {import("./kind.js").Axes} Axes
 * @typedef {import("./kind.js").Surface} Surface
 */

/** @type {Record<string, import("./kind.js").Kind<any>>} */
export const KINDS = { point, disc, ellipse, polygon, multipolygon, points, positions };
const KEYS = Object.keys(KINDS);

/** @param {Site} site */
const keyOf = (site) => /** @type {string} */ (KEYS.find((key) => site[key]));

/** @param {Site} site */
const valueOf = (site) => site[keyOf(site)];

/** @param {Site} site */
export const kindOf = (site) => KINDS[keyOf(site)];

/** @param {Site} site */
export const cornersOf = (site) => kindOf(site).corners(valueOf(site));

/** @param {Site} site @param {any[][]} lists @returns {Site} */
export function withCorners(site, lists) {
  const [key, kind] = [keyOf(site), kindOf(site)];
  // A point that is given a second place becomes a point set.
  if (kind === point && lists[0].length > 1) return { id: site.id, points: lists[0] };
  return { ...site, [key]: kind.withCorners(site[key], lists) };
}

/** @param {Site} site @param {(corner: any) => any} change */
export const withEachCorner = (site, change) =>
  withCorners(
    site,
    cornersOf(site).map((list) => list.map(change)),
  );

/** @param {Site} site @param {Surface} surface */
export const centreOf = (site, surface) => kindOf(site).centre(valueOf(site), surface);

/**
 * @param {Site} site
 * @param {Surface} surface
 * @param {number} count The scene's `disc_points`.
 */
export const positionsOf = (site, surface, count = 16) => kindOf(site).positions(valueOf(site), surface, count);

/** @param {Site} site @param {import("./kind.js").Wording} say */
export const inWords = (site, say) => kindOf(site).inWords(valueOf(site), say);

/** @param {Site} site Only a site that is drawn as a curve has axes. */
export const axesOf = (site) => kindOf(site).axes?.(valueOf(site));

/** @param {Site} site @param {Axes} axes @returns {Site} */
export const withAxes = (site, axes) => ({ ...site, [keyOf(site)]: kindOf(site).fromAxes?.(axes) ?? valueOf(site) });

/**
 * The site grown or shrunk about its centre. Nodes cannot be.
 * @param {Site} site
 * @param {Surface} surface
 * @param {number} factor
 */
export function scaled(site, surface, factor) {
  const [axes, centre] = [axesOf(site), centreOf(site, surface)];
  if (axes) return withAxes(site, { ...axes, radii: axes.radii.map((radius) => radius * factor) });
  /** @param {number[]} offset */
  const grown = (offset) => offset.map((length) => length * factor);
  return withEachCorner(site, (corner) => surface.reached(centre, grown(surface.offset(centre, corner))));
}

/**
 * The site with its centre at another point, and its true size and bearing kept.
 * @param {Site} site
 * @param {Surface} surface
 * @param {number[]} target
 */
export function movedTo(site, surface, target) {
  const centre = centreOf(site, surface);
  return withEachCorner(site, (corner) =>
    corner === centre ? target : surface.reached(target, surface.offset(centre, corner)),
  );
}
