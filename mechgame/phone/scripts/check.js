// The phone's own check of a transcript, against what it sent and saw. See docs/auditing.md.
import { sha256 } from "../../ui/kit/sha256.js"

/** @typedef {import("./witness.js").Notes} Notes */

/** @param {string} key Keys sort by code point, and JavaScript would compare UTF-16. */
const sortable = (key) => [...key].map((sign) => sign.codePointAt(0)?.toString().padStart(7)).join()

/** @type {(data: any) => string} */
function canonical(data) {
  if (Array.isArray(data)) return `[${data.map(canonical)}]`
  if (!data || typeof data !== "object") return JSON.stringify(data)
  const keys = Object.keys(data).sort((a, b) => (sortable(a) < sortable(b) ? -1 : 1))
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(data[key])}`)}}`
}

/** @param {unknown[]} parts */
export const digest = (...parts) => sha256(canonical(parts))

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

/** @type {(plays: Map<number, any>[], transcript: any) => string[]} */
function checkSums(plays, { steps, results }) {
  const [added, residues] = [new Set(), /** @type {string[]} */ ([])]
  for (const { games, sums } of results)
    for (const [at, { modulus, residue }] of games.entries()) {
      let total = 0n
      for (const [step, seat, place] of sums[at]) {
        need(!added.has(`${step} ${seat} ${place}`), "a number was added twice")
        added.add(`${step} ${seat} ${place}`)
        total += BigInt(plays[step].get(seat).value.numbers[place])
      }
      need(total % BigInt(modulus) === BigInt(residue), "the numbers do not add up to the residue")
      residues.push(String(BigInt(residue)))
    }
  // Where all enter everything at once, some numbers are asked for and never used.
  for (const [step, own] of plays.entries())
    for (const [seat, { value }] of steps[step].kind === "entry" ? [] : own)
      for (const [place, number] of (value.numbers ?? []).entries())
        need(!BigInt(number) || added.has(`${step} ${seat} ${place}`), "a number was left out")
  return residues
}

/** @type {(count: number, noun: string) => string} */
const counted = (count, noun) => (count === 1 ? noun : `${count} ${noun}s`)

/**
 * Throws if the transcript does not hold: a RangeError says why.
 * @param {string} text
 * @param {{round: string, seat: number}} own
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
  if (earlier && !(round.previous?.number > earlier.number))
    need(round.previous?.end === earlier.end, `it does not follow from round ${earlier.number}`)

  const seen = Object.keys(notes.fingerprints).length
  const parts = [
    found && `your ${counted(found, "play")} ${found > 1 ? "are" : "is"} in the transcript`,
    seen
      ? `the hashes lead to the ${counted(seen, "fingerprint")} that it saw`
      : "the hashes fit (it saw no close)",
  ]
  if (end) {
    const [first, ...more] = checkSums(plays, transcript)
    const shown = more.length || first.length > 9 ? "" : `, ${first}`
    parts.push(`the numbers add up to the ${counted(more.length + 1, "residue")}${shown}`)
  }
  const line = `Checked on this phone: ${parts.filter(Boolean).join("; ")}.`
  return { line, unopened, link: end && { number: round.number, end } }
}
