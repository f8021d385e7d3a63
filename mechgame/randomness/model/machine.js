// This repeats machine.py and its model in the browser, so that a guess is made before each tap
// however slow the network. The server works out the same guesses for the record.
const SHARPNESS = 8
const STYLE_CHANGE = 0.002
const MOST_COUNTED = 255
const MOST_CONTEXTS = 1021
const TICKETS = 256 ** 3

/**
 * @typedef {object} MachineData
 * @property {number} size
 * @property {string[]} features
 * @property {number[]} shares of each style
 * @property {number[][]} weights by style and feature
 * @property {number[]} tickets the lot for each move
 */

/** @param {number} value */
const in64ths = (value) => Math.floor(value * 64 + 0.5) / 64

/** @param {number[]} values */
const sum = (values) => values.reduce((total, value) => total + value, 0)

/** @param {number[]} values */
function normalised(values) {
  const total = sum(values)
  return values.map((value) => value / total)
}

/**
 * Return what the moves so far say about each next move.
 * @param {number[]} moves
 * @param {number} size
 * @returns {Record<string, number | boolean>[]}
 */
function featuresAfter(moves, size) {
  const now = moves.length
  const [last, before] = [moves[now - 1], moves[now - 2]]
  const turn = (/** @type {number} */ step) => (step + size) % size
  const context = (/** @type {number} */ end) =>
    (moves[end - 2] * size + moves[end - 1]) % MOST_CONTEXTS
  const [uses, pairs, triples, turns] = [0, 1, 2, 3].map(() => Array(size).fill(0))
  const lastUsed = Array(size).fill(-1)
  moves.forEach((move, time) => {
    lastUsed[move] = time
    uses[move]++
    if (time > 0) turns[turn(move - moves[time - 1])]++
    if (time > 0 && moves[time - 1] === last) pairs[move]++
    if (time > 1 && context(time) === context(now)) triples[move]++
  })
  const oldest = Math.min(...lastUsed)
  const logCount = (/** @type {number} */ count, /** @type {number} */ unit) =>
    in64ths(Math.log1p(Math.min(count, MOST_COUNTED) / (unit * Math.min(1, 10 / size))))
  return lastUsed.map((used, value) => {
    const place = {
      end: value === 0 || value === size - 1,
      middle: Math.abs(2 * value - size + 1) <= 1,
    }
    if (!now) return place
    const step = value - last
    const again = now > 1 && turn(step) === turn(last - before)
    const lags = [1, 2, 3, 4, 5, 6].map((lag) => [`back_${lag}`, moves[now - lag] === value])
    return {
      ...place,
      ...Object.fromEntries(lags),
      rest: in64ths(Math.log(Math.min(now - used, 2 * size))),
      longest_rest: used === oldest,
      uses: logCount(uses[value], 2),
      pair_uses: logCount(pairs[value], 1),
      triple_uses: logCount(triples[value], 1),
      step_uses: logCount(turns[turn(step)], 2),
      up: step === 1,
      down: step === -1,
      up_round: turn(step) === 1,
      down_round: turn(step) === size - 1,
      two_away: Math.abs(step) === 2,
      distance: in64ths((3 * Math.abs(step)) / size),
      same_step: again && step !== 0,
      same_direction: step * (last - before) > 0,
      third_in_a_row: again && step === 0,
    }
  })
}

export class Machine {
  /** @param {MachineData} data */
  constructor(data) {
    this.data = data
    /** @type {number[]} */
    this.moves = []
    this.beliefs = data.shares
    this.lead = 0
    this.byStyle = this.chancesByStyle()
  }

  chancesByStyle() {
    const { size, features, weights } = this.data
    const rows = featuresAfter(this.moves, size).map((values) =>
      features.map((name) => Number(values[name] ?? 0)),
    )
    return weights.map((style) =>
      normalised(
        rows.map((row) => Math.exp(row.reduce((total, x, at) => total + x * style[at], 0))),
      ),
    )
  }

  /** Return how likely the machine thinks each next move is. */
  chances() {
    return this.byStyle[0].map((_, move) =>
      sum(this.beliefs.map((belief, style) => belief * this.byStyle[style][move])),
    )
  }

  guessChances() {
    const [size, moves] = [this.data.size, this.moves.length + 1]
    const allowance = Math.min(Math.sqrt((size - 1) * moves) / 2, 3 + moves / 4)
    const boldness = Math.min(Math.max(this.lead + allowance, 0), 1)
    const sharp = normalised(this.chances().map((chance) => chance ** SHARPNESS))
    return sharp.map((chance) => boldness * chance + (1 - boldness) / size)
  }

  guess() {
    let lot = (this.data.tickets[this.moves.length] + 0.5) / TICKETS
    return this.guessChances().findIndex((chance) => {
      lot -= chance
      return lot <= 0
    })
  }

  /** @param {number} move */
  observe(move) {
    this.lead += this.data.size * this.guessChances()[move] - 1
    const learnt = normalised(
      this.beliefs.map((belief, style) => belief * this.byStyle[style][move]),
    )
    this.beliefs = learnt.map(
      (belief, style) => belief * (1 - STYLE_CHANGE) + STYLE_CHANGE * this.data.shares[style],
    )
    this.moves.push(move)
    this.byStyle = this.chancesByStyle()
  }
}
