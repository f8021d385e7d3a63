// The lesson's screen on sealing: who keeps the numbers, and what the last to open can still do.
import { button, el } from "../../web/scripts/dom.js"
import { hex, sha256 } from "../../web/scripts/sha256.js"
import { below, keypad, paint, says, token, total, working } from "./lesson_parts.js"

const NAMES = ["You", "Ana", "Ben"]
const M = NAMES.length
const FRIEND = 2

/** @param {number[]} numbers */
const winner = (numbers) => ["you win", "Ana wins", "Ben wins"][total(numbers) % M]

/**
 * The hash is salted, as anyone could hash 0, 1 and 2 and compare.
 * @param {number} number
 */
const sealed = (number) =>
  sha256(`${number} ${hex(crypto.getRandomValues(new Uint32Array(4)))}`).slice(0, 6)

export const sealing = {
  key: "sealing",
  title: "But who keeps the sealed numbers?",
  setup:
    "A server does, and Ben runs the server. Each of you picks 0, 1 or 2, and the remainder of the sum picks the winner. Ben plays last.",
  /**
   * @param {HTMLElement} stage
   * @param {(lead: string, words: string) => void} tell
   */
  play(stage, tell) {
    /** @type {(numbers: (number | null)[], held: string[]) => HTMLElement} */
    const table = (numbers, held) =>
      el(
        "div",
        el(
          ".mg-ls-row",
          NAMES.map((name, seat) => token(name, numbers[seat], seat ? "" : "you")),
        ),
        el(
          "p.mg-note",
          "The server holds: ",
          el("span.mg-hash", held.join(" · ") || "nothing yet"),
        ),
      )

    /** @type {(words: string, pick: (yours: number) => void) => void} */
    const ask = (words, pick) =>
      paint(stage, table([null, null, null], []), says(words), keypad(M, pick))

    /** @param {number} yours */
    function onServer(yours) {
      const numbers = [yours, below(M)]
      numbers.push((FRIEND + 2 * M - total(numbers)) % M)
      const change = () => ask("Your number stays on your phone this time. Pick it.", onPhones)
      paint(
        stage,
        table(numbers, numbers.map(String)),
        says(working(numbers, M), " Ben wins, every time."),
        keypad(M, onServer),
        button("Seal on the phones", change, "primary.wide"),
      )
      tell("Ben peeked.", "Whoever runs the server can read what it holds.")
    }

    /** @param {number} yours */
    function onPhones(yours) {
      const numbers = [yours, below(M), below(M)]
      const hashes = numbers.map(sealed)
      const silent = [0, ...numbers.slice(1)]
      /** @type {(counted: number[], words: string) => () => void} */
      const end = (counted, words) => () => {
        const result = says(working(counted, M), ` So ${winner(counted)}. ${words}`)
        paint(stage, table(counted, hashes), result, keypad(M, onPhones))
        tell(
          "Nobody can peek, but the last to open can stay silent.",
          "That is a choice between two outcomes, so the audit names whoever did. Tick “Seal on the phones” on the host's page when a round has real stakes.",
        )
      }
      paint(
        stage,
        table(numbers, hashes),
        says(
          `Ana and Ben have opened theirs, and you are last. If you open, ${winner(numbers)}. `,
          `If you stay silent, yours counts as 0 and ${winner(silent)}.`,
        ),
        button("Open my number", end(numbers, "Every number fits its hash."), "primary.wide"),
        button("Stay silent", end(silent, "Your silence is on the record."), "wide"),
      )
      tell(
        "Each phone sends only a hash.",
        "It hides the number, and no other number fits it. The phones open their numbers once every hash is in.",
      )
    }
    ask("Pick your number.", onServer)
  },
}
