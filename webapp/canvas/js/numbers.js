// Numbers for people: short read-outs, and coordinates with no more digits than the pointer can mean.

const FOUR_DIGITS = new Intl.NumberFormat("en", { maximumSignificantDigits: 4 });
const WHOLE = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/** @param {number} value @param {string} [unit] */
export function shown(value, unit) {
  const text = (Math.abs(value) >= 1000 ? WHOLE : FOUR_DIGITS).format(value + 0);
  return unit ? `${text} ${unit}` : text;
}

/**
 * Metres and kilometres are given in whichever suits the length.
 * @param {number} value
 * @param {string} [unit]
 */
export function lengthShown(value, unit) {
  if (unit === "m" && value >= 10_000) return shown(value / 1000, "km");
  return unit === "km" && value > 0 && value < 1 ? shown(value * 1000, "m") : shown(value, unit);
}

/** @param {number} degrees @param {"NS" | "EW"} sides */
export const degreesShown = (degrees, sides, decimals = 0) =>
  `${Number(Math.abs(degrees).toFixed(decimals))}°\u00a0${sides[degrees < 0 ? 1 : 0]}`;

/**
 * The smallest of 1, 2, 5, 10, 20, ... (times any power of ten) that is at least `size`.
 * @param {number} size
 */
export function roundStep(size) {
  const power = 10 ** Math.floor(Math.log10(size));
  return tidy(power * ([1, 2, 5].find((factor) => factor * power >= size) ?? 10));
}

/**
 * Drops the noise that binary fractions leave, as in 0.1 + 0.2.
 * @param {number} value
 */
export const tidy = (value) => Number(value.toPrecision(14));

/** @param {number} value @param {number} step */
export const roundTo = (value, step) => tidy(Math.round(value / step) * step);

/** @param {number} count @param {string} noun */
export const counted = (count, noun) => `${WHOLE.format(count)} ${noun}${count === 1 ? "" : "s"}`;
