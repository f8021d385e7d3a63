// The phone's own check of a transcript, against what it sent and saw.
// The manual's page on transcripts specifies the hashes.
import { canonical, digest } from "./digest.js"
import { RULES } from "./rules.js"

/** @typedef {import("./round_notes.js").Notes} Notes */
/** @typedef {import("./rules.js").Rule} Rule */

/** @type {(holds: unknown, fault: string) => void} */
function need(holds, fault) {
  if (!holds) throw new RangeError(fault)
}

/** @type {(transcript: any, notes: Notes) => void} */
function checkHashes({ version, round, steps, events, end }, notes) {
  /** @param {number} index */
  const eventsAt = (index) =>
    events.filter((/** @type {any} */ e) => index === (e.round === round.number ? e.closed : 0))
  let chain = digest("round", round)
  for (const [index, step] of steps.entries()) {
    const receipts = []
    for (const { seat, origin, value, salt, receipt } of step.plays) {
      const fits = salt
        ? receipt === digest("receipt", round.id, index, seat, origin, value, salt)
        : canonical([origin, value]) === '["missing",{}]'
      need(fits, `a play of step ${index + 1} does not fit its receipt`)
      receipts.push(receipt)
    }
    chain = digest("step", chain, step.kind, receipts, ...(version > 1 ? [eventsAt(index)] : []))
    need(chain === step.fingerprint, `the hashes do not lead to fingerprint ${index + 1}`)
  }
  need(version < 2 || end === digest("end", chain, eventsAt(steps.length)), "an event was changed")
  for (const [index, seen] of Object.entries(notes.fingerprints))
    need(steps[index].fingerprint === seen, "a fingerprint is not the one that this phone saw")
}

/** @type {(rule: Rule, round: any, plays: Map<number, any>[]) => number[][]} */
function seatings({ tableSize, needsEveryReport }, round, plays) {
  const seats = [...round.seats.keys()]
  if (tableSize)
    return seats.filter((s) => s % tableSize === 0).map((s) => seats.slice(s, s + tableSize))
  /** @param {number} seat */
  const reported = (seat) => Object.keys(plays[0].get(seat).value).length
  return [needsEveryReport ? seats.filter(reported) : seats]
}

/**
 * Work out every table's games and outcome afresh, and return the games.
 * @type {(rule: Rule, plays: Map<number, any>[], transcript: any) => bigint[][]}
 */
function checkResults(rule, plays, { round, steps, results }) {
  const tables = seatings(rule, round, plays)
  const stated = results.map((/** @type {any} */ result) => result.seats)
  need(canonical(tables) === canonical(stated), "the result has the wrong players")
  const numbered = [...steps.keys()].filter((at) => !["report", "turn"].includes(steps[at].kind))
  return tables.flatMap((seats, table) => {
    const values = plays.map((step) => seats.map((seat) => step.get(seat)?.value ?? {}))
    /** @type {bigint[][]} */
    const games = []
    /** @type {import("./rules.js").Table["game"]} */
    function game(size, entries = seats.map((_, player) => [player, 0])) {
      let total = 0n
      for (const [player, slot] of entries) {
        const [step, place] = numbered.length > 1 ? [numbered[slot], 0] : [numbered[0], slot]
        total += BigInt(values[step][player].numbers?.[place] ?? 0)
      }
      games.push([BigInt(size), total % BigInt(size)])
      return total % BigInt(size)
    }
    const names = seats.map((seat) => round.seats[seat].name)
    const live = round.flow === "turns"
    const outcome = rule.decide({ settings: round.settings, names, live, plays: values, game })
    const result = results[table]
    need(games.length === result.games.length, "it has the wrong number of games")
    for (const [at, [modulus, residue]] of games.entries()) {
      need(modulus === BigInt(result.games[at].modulus), "the modulus does not fit the settings")
      need(
        residue === BigInt(result.games[at].residue),
        "the numbers do not add up to the remainder",
      )
    }
    for (const [field, value] of Object.entries(outcome))
      need(canonical(value) === canonical(result.outcome[field]), `it has the wrong ${rule.checks}`)
    return games
  })
}

/** @type {(transcript: any, seat: number, dealt: NonNullable<Notes["dealt"]>) => void} */
function checkDeal({ round, deal }, seat, { values, rule }) {
  need(round.deal && deal, "it has no deal, though you were given values")
  const { seed, truths, ...written } = deal
  const opened = rule === digest("deal", round.id, written, seed)
  need(opened && rule === round.deal.rule, "the deal was changed")
  const committed = round.deal.hands[seat] === digest("hand", round.id, seat, values, seed)
  need(committed && canonical(values) === canonical(truths[seat]), "your values were changed")
}

/**
 * The tables of a series run side by side, so there only a rival rule has one round to follow.
 * @type {(round: any, games: string, earlier: NonNullable<Notes["link"]>) => void}
 */
function checkLink({ previous, place, numbers_from }, games, earlier) {
  const first = earlier.place
  if (numbers_from && first?.series === place?.series && first?.round === place?.round) {
    const kept = numbers_from.end === earlier.end && games === earlier.games
    need(kept, "it does not keep the numbers of the first rule")
  }
  const follows = place ? previous?.number === earlier.number : !(previous?.number > earlier.number)
  if (follows && !first)
    need(previous?.end === earlier.end, `it does not follow from round ${earlier.number}`)
}

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => (count === 1 ? noun : `${count} ${noun}s`)

/**
 * Throw if the transcript does not hold: a RangeError says why.
 * @param {string} text
 * @param {{round: string, seat: number}} place
 * @param {Notes} notes
 * @param {Notes["link"]} earlier the room's last round that this phone checked
 */
export function check(text, { round: id, seat }, notes, earlier) {
  const transcript = JSON.parse(text)
  const { round, steps, end } = transcript
  need(round.id === id, "it is the transcript of another round")
  checkHashes(transcript, notes)
  /** @type {Map<number, any>[]} */
  const plays = steps.map(
    (/** @type {any} */ step) => new Map(step.plays.map((/** @type {any} */ p) => [p.seat, p])),
  )
  let [found, unopened] = [0, 0]
  for (const [index, receipt] of Object.entries(notes.receipts)) {
    const [play, tries] = [plays[+index].get(seat), notes.tries[+index] ?? []]
    need(play?.receipt === receipt, "your play is not in the transcript")
    if (!play.salt) unopened++
    else {
      const same = tries.some(({ value }) => !value || canonical(value) === canonical(play.value))
      need(same || !tries.length, "your play was changed")
      found++
    }
  }
  if (notes.dealt) checkDeal(transcript, seat, notes.dealt)
  const games = digest(transcript.results.map((/** @type {any} */ result) => result.games))
  if (earlier) checkLink(round, games, earlier)

  const seen = Object.keys(notes.fingerprints).length
  const parts = [
    found && `your ${counted(found, "play")} ${found > 1 ? "are" : "is"} in the transcript`,
    notes.dealt && "your values are the ones that were dealt before anyone played",
    seen
      ? `the hashes lead to the ${counted(seen, "fingerprint")} that it saw`
      : "the hashes fit (it saw no close)",
  ]
  const rule = RULES[round.settings.mechanism]
  if (rule) {
    const [[modulus, residue], ...more] = checkResults(rule, plays, transcript)
    const shown = more.length || modulus > 1e9 ? "" : `, ${residue} modulo ${modulus}`
    const picks = rule.checks ? `, and so to the stated ${rule.checks}` : ""
    parts.push(`the numbers add up to the ${counted(more.length + 1, "remainder")}${shown}${picks}`)
  }
  const left = [rule ? rule.leaves : "the sums and the result", "the host's actions"]
  if (round.deal) left.splice(1, 0, "the points")
  const line =
    `Checked on this phone: ${parts.filter(Boolean).join("; ")}. ` +
    `“Verify it” also checks ${left.filter(Boolean).join(", and ")}.`
  return { line, unopened, link: end && { number: round.number, end, place: round.place, games } }
}
