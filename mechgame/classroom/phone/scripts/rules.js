// Each mechanism's games, and what their residues pick, worked out from the hashed record alone.
// This repeats the engine on purpose: a phone must not take the server's word for either.
import { compare, gcd, midpoint, readFraction, writeFraction } from "./fractions.js"

/**
 * @typedef {object} Table The players of one scenario, by their places at it.
 * @property {any} settings
 * @property {string[]} names
 * @property {boolean} live whether turns were made one by one, and not worked out from rankings
 * @property {Record<string, any>[][]} plays for each step, each player's value
 * @property {(modulus: bigint | number, entries?: number[][]) => bigint} game the residue of the
 *   next game. An entry is a player and which of their numbers; by default, everyone's first.
 *
 * @typedef {object} Rule
 * @property {(table: Table) => Record<string, unknown>} decide fields that the outcome must have
 * @property {string} [checks] a word for those fields
 * @property {string} [leaves] what only `verify` works out
 * @property {number} [tableSize]
 * @property {boolean} [needsEveryReport] only those who report hold seats
 */

/** @type {(count: number) => number[]} */
const upTo = (count) => [...Array(count).keys()]

/** @type {(table: Table, field: string) => any[]} */
const reports = ({ names, plays }, field) =>
  names.map((_, player) => plays.map((step) => step[player][field]).find(Boolean))

/** @type {(count: number) => bigint} */
const factorial = (count) => upTo(count).reduce((all, at) => all * BigInt(at + 1), 1n)

/**
 * Return the players in their drawn order.
 * `used` counts the numbers that each has spent on earlier groups.
 * @type {(table: Table, group: number[], used?: number[]) => number[]}
 */
function ordering({ settings, names, game }, group, used = names.map(() => 0)) {
  const [size, compact] = [group.length, settings.lottery === "compact"]
  /** @type {(at: number, slot?: number) => number[]} */
  const entry = (at, slot = 0) => [group[at], used[group[at]] + slot]
  let digits = []
  if (compact) {
    const places = upTo(size).map((place) => [entry(size - 1 - place), entry(place, 1)])
    if (size % 2 && size > 1) places[size >> 1].push(...places[size - 1].splice(0))
    digits = places.map((entries, place) => game(size - place, entries))
  } else {
    const entries = upTo(size).map((at) => entry(at))
    let residue = game(factorial(size), entries)
    for (let base = 1n; base <= size; residue /= base++) digits.unshift(residue % base)
  }
  for (const player of group) used[player] += compact ? 2 : 1
  const waiting = [...group]
  return digits.map((digit) => waiting.splice(Number(digit), 1)[0])
}

/** @param {Table} table */
function order(table) {
  const { names, settings } = table
  const everyone = upTo(names.length)
  if (settings.ties !== "groups") return { order: ordering(table, everyone).map((p) => names[p]) }
  const used = names.map(() => 0)
  /** @param {{name: string, priorities?: string[][]}} school */
  function schoolOrder({ name, priorities = [] }) {
    const tiers = priorities.map((tier) => everyone.filter((p) => tier.includes(names[p])))
    const listed = new Set(tiers.flat())
    const groups = [...tiers, everyone.filter((p) => !listed.has(p))].filter((g) => g.length)
    return [name, groups.flatMap((group) => ordering(table, group, used)).map((p) => names[p])]
  }
  return { orders: Object.fromEntries(settings.schools.map(schoolOrder)) }
}

/** @param {Table} table */
function elimination(table) {
  const { names, settings, plays, live } = table
  const [drawn, options] = [ordering(table, upTo(names.length)), settings.options ?? names]
  const [rankings, turns] = [reports(table, "ranking"), upTo(options.length - 1)]
  let left = upTo(options.length)
  // Equilibrium play is sincere play with the turns reversed.
  for (const turn of live || settings.play === "sincere" ? turns : turns.reverse()) {
    const mover = drawn[turn % drawn.length]
    /** @type {number[]} */
    const ranking = (rankings[mover] ?? []).filter((/** @type {number} */ c) => left.includes(c))
    const worst = [...ranking, ...left.filter((c) => !ranking.includes(c))].pop()
    const out = plays[turn + 1]?.[mover].eliminate ?? worst
    left = left.filter((candidate) => candidate !== out)
  }
  return { order: drawn.map((player) => names[player]), winner: options[left[0]] }
}

/** @param {Table} table */
function partition(table) {
  const { names, game } = table
  const [cut, everyone, votes] = [(names.length + 1) >> 1, upTo(names.length), names.map(() => 0)]
  for (const [voter, ranking] of reports(table, "ranking").entries()) {
    const vote = ranking?.find((/** @type {number} */ peer) => peer < cut !== voter < cut)
    if (vote !== undefined) votes[vote]++
  }
  const finalists = [everyone.slice(0, cut), everyone.slice(cut)].map((half) =>
    half.reduce((best, peer) => (votes[peer] > votes[best] ? peer : best)),
  )
  const others = everyone.filter((player) => !finalists.includes(player)).map((p) => [p, 0])
  const named = finalists.map((player) => names[player])
  return { finalists: named, winner: named[Number(game(2, others))] }
}

/** @param {Table} table */
function tasks({ settings, names, plays, game }) {
  // A missing time equals the partner's, which leaves the task to the game.
  const times = [0, 1].map((player) =>
    plays.flatMap((step) => step[player].times ?? step[1 - player].times ?? ["1"]),
  )
  /** @type {string[][]} */
  const done = [[], []]
  for (const [at, task] of settings.tasks.entries()) {
    const entries = [0, 1].map((player) => [player, at])
    const favoured = Number(game(2, entries))
    const [[a, b], [c, d]] = [favoured, 1 - favoured].map((p) => readFraction(times[p][at] ?? "1"))
    done[compare([a, b], [4n * c, 3n * d]) > 0 ? 1 - favoured : favoured].push(task)
  }
  return { assignment: Object.fromEntries(names.map((name, player) => [name, done[player]])) }
}

/**
 * Return the least denominator of the moments at which an item runs out, as everyone eats at once.
 * @param {Table} table
 */
function eatingScale(table) {
  const { options, capacities, per_player } = table.settings
  const copies = new Map(Object.entries(capacities ?? {}))
  /** @type {bigint[]} Amounts and times count in parts of `scale`. */
  let left = options.map((/** @type {string} */ name) => BigInt(copies.get(name) ?? 1))
  const until = per_player ?? (left.some((count) => count > 1n) ? 1 : null)
  const rankings = reports(table, "ranking")
  for (let [scale, time] = [1n, 0n]; ; ) {
    const eaters = left.map(() => 0n)
    for (const ranking of rankings) {
      const item = ranking?.find((/** @type {number} */ at) => left[at] > 0n)
      if (item !== undefined) eaters[item]++
    }
    /** @type {import("./fractions.js").Fraction[]} */
    const waits = eaters.flatMap((count, item) => (count ? [[left[item], count]] : []))
    const [wait] = waits.sort(compare)
    if (!wait || (until && compare(wait, [BigInt(until) * scale - time, 1n]) >= 0)) return scale
    const [span, finer] = wait.map((part) => part / gcd(...wait))
    left = left.map((amount, item) => amount * finer - span * eaters[item])
    time = time * finer + span
    scale *= finer
  }
}

/** @type {Record<string, Rule | undefined>} */
export const RULES = {
  "modular-game": {
    checks: "winners",
    decide({ settings, names, game }) {
      const modulus = Number(settings.modulus ?? names.length)
      const residue = Number(game(modulus))
      return { residue, winners: names.filter((_, player) => player % modulus === residue) }
    },
  },
  "random-dictator": {
    checks: "winner",
    needsEveryReport: true,
    decide(table) {
      const dictator = Number(table.game(table.names.length))
      const [favourite] = reports(table, "ranking")[dictator] ?? [0]
      return { dictator: table.names[dictator], winner: table.settings.options[favourite] }
    },
  },
  "left-right-middle": {
    checks: "site",
    needsEveryReport: true,
    decide(table) {
      const homes = reports(table, "location").map((text) => readFraction(text ?? "0"))
      const [left, right] = [homes.sort(compare)[0], homes[homes.length - 1]]
      const sites = [left, midpoint(left, right), midpoint(left, right), right]
      return { location: writeFraction(sites[Number(table.game(sites.length))]) }
    },
  },
  "biased-min-work": {
    checks: "share of the tasks",
    leaves: "the payments",
    tableSize: 2,
    decide: tasks,
  },
  "sequential-elimination": { checks: "order and winner", decide: elimination },
  partition: { checks: "winner", decide: partition },
  "deferred-acceptance": { checks: "order", leaves: "who gets which school", decide: order },
  "immediate-acceptance": { checks: "order", leaves: "who gets which school", decide: order },
  "random-priority": { checks: "order", leaves: "who takes what", decide: order },
  "probabilistic-serial": {
    leaves: "who gets what for that remainder",
    decide(table) {
      const { settings, names, game } = table
      const paper = settings.range === "paper"
      game(paper ? factorial(names.length) ** BigInt(settings.options.length) : eatingScale(table))
      return {}
    },
  },
}
