// The shapes of the data that the modules pass around. docs/scene-file.md describes a scene in full.

/**
 * @typedef {number[]} Point
 * @typedef {[string, string]} Pair
 * @typedef {{id: string, point?: Point, disc?: {center: Point, radius: number}, polygon?: Point[],
 *   multipolygon?: Point[][][], points?: Point[], positions?: number[]}} Site
 * @typedef {{sites: Site[], problem: Record<string, any>, space: Record<string, any>} & Record<string, any>} Scene
 * @typedef {{site: Site, centre: Point, radius: number | null, rings: Point[][], dots: Point[], box: number[]}} Shape
 *   A site in plane coordinates. `box` is left, bottom, right, top.
 * @typedef {{kind: "handle" | "corner" | "side" | "rim" | "site" | "edge", id?: string, ring?: number,
 *   corner?: number, ends?: Pair}} Hit What lies under the pointer.
 * @typedef {{at: Point, pixel: Point, reach: number, shift: boolean, alt: boolean}} Pointer
 *   `reach` is how many pixels away a mark can be and still be hit.
 * @typedef {{move?: (now: Pointer) => void, end?: (now: Pointer) => void, click?: () => void}} Gesture
 *   A press is a `click`, or else `move`s and an `end`.
 */

export {};
