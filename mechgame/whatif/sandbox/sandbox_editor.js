// "Change anything". The browser owns the table while it is edited, so typing is never lost.
import { button, el, fill, showError, whenChanged } from "../../web/scripts/dom.js"
import { settingBox } from "../../classroom/one_device/editor_parts.js"
import { optionList, playerList } from "../../classroom/one_device/editor_rows.js"
import { playRows, quickPlays } from "./sandbox_plays.js"
import { truthRows } from "./sandbox_truths.js"
import { createUndo } from "../../classroom/one_device/undo.js"

const SAVE_AFTER_MS = 150
const PAGES = { plays: "Numbers and strategies", rules: "Players and rules", truths: "True values" }

// New rows get enough to make a scenario at once.
function complete({ draft, shape }) {
  if (!draft.players) return
  const candidates = (draft.options.length ? draft.options : draft.players).map(({ id }) => id)
  for (const player of draft.players) {
    if (!player.play) {
      player.play = { kind: "uniform" }
      player.location ||= "0"
      if (!player.ranking.length) player.ranking = [...candidates]
    }
    player.habit = ""
    if (shape.report === "times") player.times = draft.options.map((_, task) => player.times[task] ?? "1")
  }
}

export function createEditor(transmit, send) {
  const [body, problem] = [el("div"), el("div")]
  const ticker = el("p.mg-sb-ticker", { "aria-hidden": true })
  const tabs = Object.entries(PAGES).map(([key, title]) => button(title, () => (flush(), undo.forget(), (page = key), redraw()), "tab", { value: key }))
  const node = el("section.mg-sb-editor", { "aria-label": "Change anything" }, el("h2", "Change anything"), el(".mg-chapters", tabs), el(".mg-sb-pinned", ticker, problem), body)
  const table = { root: node, draft: null, fields: {}, edited, reshaped, redraw }
  const undo = (table.undo = createUndo(table))
  node.append(undo.node)
  let [page, saving, reshaping, unanswered] = ["plays", null, false, 0]
  let data, identity

  function edited(delay = SAVE_AFTER_MS) {
    reshaping ||= page === "rules"
    undo.forget()
    clearTimeout(saving)
    saving = setTimeout(flush, delay)
  }

  function reshaped() {
    complete(table)
    edited(0)
    redraw()
  }

  async function flush() {
    if (saving === null) return
    clearTimeout(saving)
    saving = null
    unanswered++
    const { draft } = table
    const reply = await transmit(draft.players ? { kind: "edit", table: draft, reshaped: reshaping } : { kind: "configure", settings: draft.settings }, { lasting: true })
    unanswered--
    showError(problem, reply.error && `${reply.error} The answer shown is from before this change.`)
    if (reply.error || !reshaping || unanswered || saving !== null) return
    reshaping = false
    // The ranges may have moved, and the server has wrapped the numbers round them.
    draft.players?.forEach((player, seat) => (player.play = structuredClone(data.table.players?.[seat]?.play ?? player.play)))
    if (page === "plays") redraw()
  }

  async function act(action) {
    const reply = await send(action)
    if (reply.note) fill(problem, el("p.mg-notice", reply.note))
    if (!reply.error) return
    showError(problem, reply.error)
    redraw()
  }

  function plays() {
    const { seat } = data.question
    const rows = table.draft.players ? playRows(table, data, act) : quickPlays(data.names[seat], data.rooms, act, seat)
    return [quickPlays("Everyone", data.rooms, act), rows]
  }

  function rules() {
    const { shape } = table
    const settings = el(".mg-settings", shape.settings.map((setting) => settingBox(table, setting)))
    if (!table.draft.players) {
      const limit = `This table lists at most ${shape.mostPlayers} players and ${shape.mostOptions} options.`
      return [settings, el("p.mg-note", `${limit} Change one player's report under “Would lying help?”, or edit the file under Share.`)]
    }
    const [, ...players] = playerList(table)
    return [
      settings,
      shape.noun && el(".mg-part", optionList(table)),
      el(".mg-part", el(".mg-label", shape.report === "none" ? "Players" : "Players and what they report"), players),
    ]
  }

  function truths() {
    if (!table.draft.players) return el("p.mg-note", "This scenario is too large to list. Edit its true values in the file under Share.")
    return truthRows(table, Number(data.ranges[0][0].bound))
  }

  function redraw() {
    const focused = body.contains(document.activeElement) && document.activeElement.ariaLabel
    for (const tab of tabs) tab.ariaCurrent = tab.value === page
    fill(body, { plays, rules, truths }[page]())
    if (focused) [...body.querySelectorAll("[aria-label]")].find((twin) => twin.ariaLabel === focused)?.focus({ preventScroll: true })
  }

  // Takes the server's table, unless an edit of this one is on its way there.
  function reset() {
    if (unanswered > 0 || saving !== null) return
    table.draft = structuredClone(data.table)
    reshaping = false
    undo.forget()
    showError(problem, null)
    redraw()
  }

  function draw(update) {
    data = update
    table.shape = data.shape
    ticker.textContent = data.answer.headline ?? ""
    if (identity !== data.identity) reset()
    identity = data.identity
    whenChanged(body, [data.rooms, !data.table.players && data.question.seat], redraw)
  }

  return { node, draw, flush, reset }
}
