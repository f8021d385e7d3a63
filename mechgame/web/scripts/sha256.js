// SHA-256 after FIPS 180-4, as a page on plain HTTP has no `crypto.subtle`.

/** @type {number[]} */
const PRIMES = []
for (let n = 2; PRIMES.length < 64; n++) if (PRIMES.every((prime) => n % prime)) PRIMES.push(n)

/** @param {number} root The standard's constants are the first 32 bits of such fractions. */
const fractionBits = (root) => ((root % 1) * 2 ** 32) | 0
const START = PRIMES.slice(0, 8).map(Math.sqrt).map(fractionBits)
const K = PRIMES.map(Math.cbrt).map(fractionBits)

/** @type {(word: number, by: number) => number} */
const rotate = (word, by) => (word >>> by) | (word << (32 - by))

/** @param {Iterable<number>} words */
export const hex = (words) =>
  [...words].map((word) => (word >>> 0).toString(16).padStart(8, "0")).join("")

/** @param {string} text hashed as UTF-8 */
export function sha256(text) {
  const bytes = new TextEncoder().encode(text)
  const size = 64 * Math.ceil((bytes.length + 9) / 64)
  const message = new DataView(new ArrayBuffer(size))
  new Uint8Array(message.buffer).set(bytes)
  message.setUint8(bytes.length, 0x80)
  message.setUint32(size - 8, bytes.length / 2 ** 29)
  message.setUint32(size - 4, bytes.length * 8)
  const w = new Int32Array(64)
  let state = START
  for (let block = 0; block < size; block += 64) {
    let [a, b, c, d, e, f, g, h] = state
    for (let t = 0; t < 64; t++) {
      if (t < 16) w[t] = message.getInt32(block + 4 * t)
      else {
        const [x, y] = [w[t - 15], w[t - 2]]
        const mixed = rotate(x, 7) ^ rotate(x, 18) ^ (x >>> 3)
        w[t] = w[t - 16] + mixed + w[t - 7] + (rotate(y, 17) ^ rotate(y, 19) ^ (y >>> 10))
      }
      const chosen = (e & f) ^ (~e & g)
      const t1 = h + (rotate(e, 6) ^ rotate(e, 11) ^ rotate(e, 25)) + chosen + K[t] + w[t]
      const t2 = (rotate(a, 2) ^ rotate(a, 13) ^ rotate(a, 22)) + ((a & b) ^ (a & c) ^ (b & c))
      ;[h, g, f, e, d, c, b, a] = [g, f, e, (d + t1) | 0, c, b, a, (t1 + t2) | 0]
    }
    state = [a, b, c, d, e, f, g, h].map((word, at) => (state[at] + word) | 0)
  }
  return hex(state)
}
