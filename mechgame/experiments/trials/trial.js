// One condition of an experiment: the instruction, then the keys.
import { createBeat } from "./beat.js"
import { ignoreSecondClick } from "../../web/scripts/clicks.js"
import { button, el, fill, showError, showHtml } from "../../web/scripts/dom.js"
import { referee, scoreboard } from "./match.js"
import { createPad } from "./pad.js"
import { Tape } from "./tape.js"

const LETTERS = [["a", "s", "d"], ["j", "k", "l"]]
const HISTORY = 24
const BATCH_MS = 1000 // a class that sent every tap by itself would swamp the server

// Returns its element, which has an `update(trial)` method. A trial that comes with a `board` is
// refereed by the server.
export function createTrial(trial, send, batchMs = BATCH_MS) {
  const [node, problem, board, count, bar, history] = [el(".mg-trial"), el("div"), el("div"), el("span.mg-progress"), el("div"), el("p.mg-history")]
  const { experiment, condition, length, labels } = trial
  const judge = condition !== "solo" && !trial.board && referee(trial)
  const tapes = trial.players.map(({ place, moves }, side) => {
    const transmit = (start, moves) => send({ kind: "moves", experiment, condition, place, start, moves })
    return new Tape(`${experiment}:${place}:${condition}`, moves, transmit, (error) => {
      showError(problem, error)
      tapes[side].follow(trial.players[side].moves) // the reply's screen came while moves were unsent
      draw()
    })
  })
  const times = []
  let pads = [], beat = null

  const sides = () => [tapes[0].values, tapes[1]?.values ?? trial.replies ?? []]
  const awaited = condition === "classmate" || trial.board
  const lead = (side) => (awaited ? sides()[side].length - sides()[1 - side].length : 0)
  const blocked = (side) => tapes[side].values.length >= length || lead(side) >= trial.lead

  function choose(side, value, { timeStamp }) {
    if (blocked(side)) return
    const response = times[side] === null ? null : Math.round(timeStamp - times[side])
    const seen = judge ? judge(sides()).length : (trial.replies?.length ?? null)
    times[side] = timeStamp
    const hurried = awaited && tapes.length === 1
    tapes[side].add([value, response, beat?.offset(timeStamp) ?? null, seen], hurried ? 0 : batchMs)
    draw()
  }

  function draw() {
    const bouts = judge && judge(sides())
    const done = tapes.length > 1 ? bouts.length : tapes[0].values.length
    count.textContent = done < length ? `${done} of ${length}` : "Saving…"
    bar.style.width = `${(100 * done) / length}%`
    history.hidden = !trial.history || tapes.length > 1
    if (!history.hidden) fill(history, el("bdi", tapes[0].values.slice(-HISTORY).map((value) => labels[value]).join(" ")))
    if (bouts) fill(board, scoreboard(trial, bouts, lead(0)))
    if (trial.board) showHtml(board, trial.board)
    pads.forEach((pad, side) => pad.node.classList.toggle("mg-held", blocked(side)))
  }

  function onkeydown(event) {
    if (!node.isConnected) return window.removeEventListener("keydown", onkeydown, true)
    if (event.repeat || event.ctrlKey || event.metaKey || event.altKey) return
    if (!pads.some((pad) => pad.press(event.key.toLowerCase(), event))) return
    event.preventDefault()
    event.stopPropagation()
  }

  function begin({ timeStamp }) {
    ignoreSecondClick()
    const shared = tapes.length > 1
    pads = tapes.map((tape, side) => {
      times[side] = tape.values.length ? null : timeStamp
      return createPad(labels, (value, event) => choose(side, value, event), shared ? LETTERS[side].slice(0, labels.length) : null)
    })
    beat = trial.beat && createBeat(trial.beat)
    const owned = pads.map((pad, side) => el("div", shared && el("bdi.mg-label", trial.players[side].name), pad.node))
    fill(node, el(".mg-count", el("p.mg-prompt", trial.title), beat?.lamp, count), el(".mg-meter", bar), board, history, el(".mg-pads", owned), problem)
    window.addEventListener("keydown", onkeydown, true) // before Streamlit, for which R means rerun
    draw()
  }

  const who = trial.players[0].name && el("p.mg-note", "Playing: ", el("bdi", trial.players.map((player) => player.name).join(" and ")))
  const label = tapes.some((tape) => tape.values.length) ? "Carry on" : "Start"
  fill(node, trial.recap && el("p.mg-notice", trial.recap), el("p.mg-headline", trial.title), el("p", trial.instruction), who, button(label, begin, "primary.wide"), problem)
  node.update = (update) => {
    trial = update
    tapes.forEach((tape, side) => tape.follow(trial.players[side].moves))
    draw()
  }
  return node
}
