// Note what this phone sends and sees, keep a sealed play until its close, and check the round.

import { send } from "../../../web/light_page/connection.js"
import { fetchText, laterScript } from "../../../web/light_page/request.js"
import { keep, recall } from "../../../web/light_page/storage.js"
import { button, el, fill, whenChanged } from "../../../web/scripts/dom.js"
import { hex } from "../../../web/scripts/sha256.js"
import { storedValue } from "./answers.js"
import { digest } from "./digest.js"

/**
 * @typedef {{value?: import("./answers.js").Value, origin?: string, salt?: string, receipt?: string}} Try
 *
 * @typedef {object} Notes What a phone knows of one round, by step.
 * @property {Record<number, Try[]>} tries all that it sent, as only the first to arrive counts
 * @property {Record<number, string>} receipts
 * @property {Record<number, string>} fingerprints
 * @property {{number: number, end: string, place?: any, games?: string}} [link] once it has checked the round
 * @property {{values: unknown, rule: string}} [dealt] its values, and the hash that fixes the deal
 * @property {ScreenRound} [due] until a check of the round has been tried
 *
 * @typedef {object} ScreenRound The `witness` of a screen, from classroom/phone/record.py.
 * @property {string} round
 * @property {number} seat
 * @property {[number, string][]} receipts
 * @property {[number, string]} [closed] the step closed last, and its fingerprint
 * @property {number} [unopened] the step whose play this phone is keeping
 * @property {Notes["dealt"]} [dealt]
 * @property {string} transcript its address
 * @property {boolean} out whether the result has reached the phones
 * @property {boolean} unasked whether to check without a tap
 */

const ROUNDS_KEPT = 4
const AGAIN_MS = 3000
const LOST = "This browser does not have your sealed play any more, so it cannot open it."
const UNOPENED = "Your sealed play was not opened, so it counts as missing."
const UNKEPT = "This browser stores nothing. Keep this page open, or your sealed play is lost."

export const checkPanel = el(".mg-check-panel")
/** @type {Record<string, Notes>} This copy serves a browser that refuses storage. */
let unstored = {}
let opened = ""
const key = () => `rounds:${location.search}`
/** @returns {Record<string, Notes>} */
const allNotes = () => ({ ...recall(key()), ...unstored })

/**
 * Read afresh and write at once, as another tab may have played.
 * @type {(round: string, change: (notes: Notes) => unknown) => Notes}
 */
function amend(round, change) {
  const all = allNotes()
  // An id of digits alone would upset the order of the keys.
  const notes = all[`#${round}`] ?? { tries: {}, receipts: {}, fingerprints: {} }
  change(notes)
  const kept = Object.entries({ ...all, [`#${round}`]: notes }).slice(-ROUNDS_KEPT)
  keep(key(), Object.fromEntries(kept))
  const stored = JSON.stringify(recall(key())?.[`#${round}`]) === JSON.stringify(notes)
  unstored = stored ? {} : Object.fromEntries(kept)
  return notes
}

/**
 * Send a form's entry, or only its hash if the round is sealed on the phones.
 * @param {{step: string, question: import("./answers.js").Question, seal?: {seat: number, test: boolean}}} form
 * @param {{answer: import("./answers.js").Value, rolled: boolean}} entry
 */
export function sendPlay({ step, question, seal }, entry) {
  const [round, index] = step.split(":")
  /** @type {Try} */
  const play = {}
  try {
    play.value = storedValue(question, entry.answer)
  } catch (error) {
    if (seal) throw error // otherwise the server may still be able to read it
  }
  if (seal) {
    play.origin = seal.test ? "test" : entry.rolled ? "rolled" : "human"
    play.salt = hex(crypto.getRandomValues(new Uint32Array(4)))
    play.receipt = digest("receipt", round, +index, seal.seat, play.origin, play.value, play.salt)
  }
  /** @type {(change: (tries: Try[]) => Try[]) => void} */
  const retry = (change) =>
    amend(round, ({ tries }) => Object.assign(tries, { [index]: change(tries[+index] ?? []) }))
  retry((tries) => [...tries, play])
  const action = seal ? { kind: "commit", receipt: play.receipt } : { kind: "play", ...entry }
  return send({ ...action, step }).then((reply) => {
    // A refused answer that this phone could not read must not excuse a changed play.
    if (reply.error) retry((tries) => tries.filter(({ value }) => value))
    return reply
  })
}

/** @type {(kind: string, ...words: unknown[]) => void} */
const say = (kind, ...words) =>
  fill(
    checkPanel,
    el(`p.mg-notice.${kind}`, { role: kind === "error" ? "alert" : "status" }, words),
  )

/** @param {ScreenRound} current If the screen has moved on from it, only a fault is shown. */
async function checkRound(current) {
  const drawn = () => checkPanel.dataset.round === current.round
  if (drawn()) say("", "Checking this round…")
  amend(current.round, (notes) => delete notes.due)
  /** @type {[string | null, typeof import("./check.js") | undefined]} */
  const [text, checker] = await Promise.all([fetchText(current.transcript), laterScript()])
  if (text === null || !checker) {
    const again = button("Try again", () => checkRound(current), "wide")
    const why = text === null ? "the transcript did not arrive" : "reload this page"
    return drawn() && say("warning", `Not checked: ${why}.`, again)
  }
  const all = allNotes()
  const rounds = Object.keys(all)
  const before = rounds.slice(0, Math.max(0, rounds.indexOf(`#${current.round}`)))
  const earlier = before.map((round) => all[round].link).filter(Boolean)
  try {
    const { line, unopened, link } = checker.check(
      text,
      current,
      all[`#${current.round}`],
      earlier.pop(),
    )
    amend(current.round, (notes) => Object.assign(notes, { link }))
    if (!drawn()) return
    const summary = el("summary", "✓ This phone checked the round")
    fill(checkPanel, el("details.mg-hashes.good", summary, el("p.mg-note", line)))
    if (unopened) checkPanel.prepend(el("p.mg-notice.error", { role: "alert" }, UNOPENED))
  } catch (error) {
    const why = error instanceof RangeError ? error.message : "the transcript is malformed"
    say(
      "error",
      `✗ ${drawn() ? "This" : "The last"} round FAILS this phone's check: ${why}. Tell the room.`,
    )
  }
}

/** @type {(current: ScreenRound, notes: Notes, index: number) => void} */
function keepSealed({ round }, notes, index) {
  const play = notes.tries[index]?.find(({ receipt }) => receipt === notes.receipts[index])
  const step = `${round}:${index}`
  if (!play) return say("error", LOST)
  if (Object.keys(unstored).length) say("warning", UNKEPT)
  if (!notes.fingerprints[index] || opened === step) return
  opened = step
  // Only a fault of the server refuses an opening, such as a full disk.
  /** @type {() => Promise<unknown>} */
  const open = async () =>
    (await send({ kind: "open", step, ...play })).error && setTimeout(open, AGAIN_MS)
  open()
}

/** @param {ScreenRound | undefined} current */
export function noteRound(current) {
  if (!current) return whenChanged(checkPanel, null, () => fill(checkPanel))
  // Only what was seen first counts, or the server could change its story.
  const notes = amend(current.round, (noted) => {
    const { receipts, fingerprints } = noted
    if (current.unasked && !current.out) noted.due = current
    for (const [index, receipt] of current.receipts) receipts[index] ??= receipt
    noted.dealt ??= current.dealt
    if (current.closed) fingerprints[current.closed[0]] ??= current.closed[1]
  })
  checkPanel.dataset.round = current.round
  whenChanged(checkPanel, [current.round, current.out, current.unopened], () => {
    const tap = () => checkRound(current)
    fill(checkPanel, current.out && button("Check this round on this phone", tap, "wide"))
    if (current.out && current.unasked) tap()
    // The room may have moved on while this phone slept. A cancelled round has no transcript.
    for (const { due } of Object.values(allNotes()))
      if (due && due.round !== current.round) checkRound(due)
  })
  if (current.unopened !== undefined) keepSealed(current, notes, current.unopened)
}
