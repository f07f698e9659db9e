// The shapes of the data that the modules pass around. docs/scene-file.md describes a scene in full.

/**
 * @typedef {number[]} Point
 * @typedef {[string, string]} Pair
 * @typedef {{id: string} & Record<string, any>} Site Its other key names its shape; see shapes/index.js.
 * @typedef {{sites: Site[], problem: Record<string, any>, space: Record<string, any>} & Record<string, any>} Scene
 * @typedef {object} Shape A site on the chart.
 * @property {Site} site
 * @property {Point} centre
 * @property {import("./shapes/kind.js").Axes | null} oval A disc or an ellipse; exactly so unless there are rings too.
 * @property {Point[][]} rings Filled even-odd.
 * @property {Point[]} dots
 * @property {Point[][]} grips The corners that can be dragged one by one.
 * @property {number[]} box Left, bottom, right, top.
 */

/**
 * @typedef {{kind: "handle" | "corner" | "side" | "rim" | "axis" | "turn" | "site" | "edge", id?: string,
 *   ring?: number, corner?: number, axis?: number, ends?: Pair}} Hit What lies under the pointer.
 * @typedef {{at: Point, pixel: Point, reach: number, touch: boolean, shift: boolean, alt: boolean}} Pointer
 *   `reach` is how many pixels away a mark can be and still be hit.
 * @typedef {{move?: (now: Pointer) => void, end?: (now: Pointer) => void, click?: () => void}} Gesture
 *   A press is a `click`, or else `move`s and an `end`.
 */

export {};
