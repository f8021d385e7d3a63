// Exact fractions, as a transcript writes them: "3", "-1/2".

/** @typedef {[top: bigint, bottom: bigint]} Fraction The bottom is positive. */

/** @type {(a: bigint, b: bigint) => bigint} */
export function gcd(a, b) {
  while (b) [a, b] = [b, a % b]
  return a < 0n ? -a : a
}

/** @type {(text: string) => Fraction} */
export function readFraction(text) {
  const [top, bottom = "1"] = text.split("/")
  return [BigInt(top), BigInt(bottom)]
}

/** @type {(fraction: Fraction) => string} */
export function writeFraction([top, bottom]) {
  const common = gcd(top, bottom)
  return `${top / common}/${bottom / common}`.replace(/\/1$/, "")
}

/** @type {(a: Fraction, b: Fraction) => number} */
export const compare = ([a, b], [c, d]) => Math.sign(Number(a * d - c * b))

/** @type {(a: Fraction, b: Fraction) => Fraction} */
export const midpoint = ([a, b], [c, d]) => [a * d + c * b, 2n * b * d]
