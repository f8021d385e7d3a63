// The lesson's first two steps: a coin that needs trust, and the game that replaces it.
import { button, el } from "../../web/scripts/dom.js"
import { below, die, keypad, paint, percent, robin, says, token, upTo } from "./lesson_parts.js"

const SIDES = ["Heads", "Tails"]
const TOSSES = 3
const ROUNDS = 10

export const coin = {
  key: "coin",
  title: "Can you trust a coin you didn't see?",
  setup: "You and Robin both want the last slice of pizza. Robin, who is simulated, will toss a coin behind their back. Call it!",
  play(stage, tell) {
    const calls = []
    function accuse(rigged) {
      draw(true)
      const odds = `A fair coin beats you ${TOSSES} times running once in ${2 ** TOSSES} tries, and would have looked just the same.`
      tell(rigged ? "Right, but you could never prove it." : "Robin never tossed it.", `${odds} Lotteries for school places and housing ask for the same trust. Can we do without the coin?`)
    }
    function draw(exposed = false) {
      const shown = calls.length ? SIDES[1 - calls.at(-1)] : null
      const remarks = ["“Heads or tails?”", `“${shown}! Bad luck. Best of three?”`, `“${shown}! Best of five?”`, `“${shown}! What are the odds?”`]
      const choices =
        calls.length < TOSSES
          ? SIDES.map((side, call) => button(side, () => (calls.push(call), draw()), "key"))
          : ["Just bad luck", "It's rigged"].map((verdict, rigged) => button(verdict, () => accuse(rigged), "key.wordy"))
      paint(
        stage,
        el(".mg-ls-row", robin(exposed ? "glum" : calls.length ? "smug" : "calm"), el(`.mg-ls-coin.${exposed ? "gone" : shown ? "tossed" : ""}`, exposed ? "no coin" : (shown ?? "?"))),
        says(exposed ? "“All right. I just said the opposite of your call.”" : remarks[calls.length]),
        el("p.mg-ls-score", `You 0 – ${calls.length} Robin`),
        !exposed && el(".mg-keys", choices),
      )
    }
    draw()
  },
}

// What followed the longest recent run of plays before, with later cases counting for more.
function expected(history) {
  for (const length of [2, 1, 0]) {
    const run = history.slice(history.length - length).join("")
    let lean = 0
    for (let at = length; at < history.length; at++)
      if (history.slice(at - length, at).join("") === run) lean += (history[at] ? 1 : -1) * (at + 1)
    if (lean) return Number(lean > 0)
  }
  return below(2)
}

export const parity = {
  key: "parity",
  title: "Play a game instead",
  setup: `You each pick 0 or 1. An even sum wins for you, and an odd one for Robin. Robin picks first, in secret, and studies your habits. Play ${ROUNDS} rounds.`,
  play(stage, tell) {
    const [yours, robins] = [[], []]
    let sealed = below(2)
    let trial = null
    const won = (round) => yours[round] === robins[round]

    function pick(bit) {
      yours.push(bit)
      robins.push(sealed)
      sealed = 1 - expected(yours)
      draw()
      if (yours.length >= ROUNDS)
        tell("Any habit can be used against you.", "So the only safe play, for both of you, is to pick at random. Then each wins half the time: a fair coin that nobody tossed, and anyone can check the sum. (Theorem 1)")
    }

    function tryDie() {
      const bits = []
      const wins = upTo(200).filter(() => 1 - expected(bits) === bits[bits.push(below(2)) - 1]).length
      trial = `In 200 simulated rounds the die won ${wins}, or ${percent(wins / 200)}. It has no habits to find.`
      draw()
    }

    function draw() {
      const last = yours.length - 1
      const wins = upTo(yours.length).filter(won).length
      const mark = (round) => (round > last ? el("i") : el(`i.${won(round) ? "won" : "lost"}`, won(round) ? "✓" : "✗"))
      const verdict = won(last) ? "is even. You win!" : "is odd. Robin wins."
      paint(
        stage,
        el(".mg-ls-row", token("You", yours[last] ?? null, "you"), el("b", "+"), token("Robin", robins[last] ?? null), robin(last < 0 ? "calm" : won(last) ? "glum" : "smug")),
        says(last < 0 ? "Robin has picked. Your turn." : `${yours[last] + robins[last]} ${verdict}`),
        el(".mg-ls-marks", { "aria-hidden": true }, upTo(ROUNDS).map((slot) => mark(slot + Math.max(0, yours.length - ROUNDS)))),
        el("p.mg-ls-score", `You ${wins} – ${yours.length - wins} Robin`),
        keypad(2, pick),
        yours.length >= ROUNDS && button([die(), " Let a die play Robin"], tryDie, "quiet"),
        trial && el("p.mg-note", trial),
      )
    }
    draw()
  },
}
