// @ts-check
// The largest scene that the engine takes. webapp/standalone/limits.py has the same figures.

export const LIMITS = { sites: 200, positions: 5000, positionsASite: 256, roadTable: 5_000_000 };

/** The scene is sound, but cannot be solved here. The message says why. */
export class Refusal extends Error {}

/** @param {number} count */
export const whole = (count) => count.toLocaleString("en-US");

/** @param {number} count @param {number} most @param {string} things */
export function checkLimit(count, most, things) {
  if (count > most)
    throw new Refusal(
      `A page with no server takes up to ${whole(most)} ${things}, and this scene has ${whole(count)}.`,
    );
}
