// @ts-check
// A site whose position is known.

/** @type {import("./kind.js").Kind<number[]>} */
export const point = {
  drawnAs: "dots",
  corners: (at) => [[at]],
  withCorners: (_, lists) => lists[0][0],
  centre: (at) => at,
  positions: (at) => [at],
  inWords: (at, say) => `at ${say.point(at)}`,
};
