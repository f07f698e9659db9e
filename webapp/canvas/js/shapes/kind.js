// @ts-check
// What each shape's module provides. All of it is in the scene's own coordinates, with no DOM and no editor state.

/**
 * @typedef {import("../types.js").Point} Point
 * @typedef {import("../surfaces.js").Surface} Surface
 * @typedef {{center: Point, radii: number[], angle: number}} Axes A disc or an ellipse, as a scene file gives an ellipse.
 * @typedef {{point: (point: Point) => string, length: (length: number) => string,
 *   counted: (count: number, noun: string) => string}} Wording
 */

/**
 * `V` is what a site holds under the shape's key. A corner is a point, or a node's number.
 * @template V
 * @typedef {object} Kind
 * @property {(value: V) => any[][]} corners What moves with the site, as lists.
 * @property {(value: V, lists: any[][]) => V} withCorners
 * @property {(value: V, surface: Surface) => Point} centre
 * @property {(value: V, surface: Surface, count: number) => any[]} positions What the adversary chooses from.
 * @property {(value: V, say: Wording) => string} inWords
 * @property {"dots" | "rings" | "curve"} drawnAs Its corners as dots or as outlines, or the curve round its axes.
 * @property {(value: V) => Axes} [axes]
 * @property {(axes: Axes) => V} [fromAxes]
 * @property {boolean} [turns] Whether its two radii and its angle can each be changed.
 */

export {};
