// The editable table. The browser owns the draft, and the server stores it and sends the ranges.
import { button, el, fill, showError, whenChanged } from "../../web/scripts/dom.js"
import { rollFor, settingBox } from "./editor_parts.js"
import { addPlayerButton, optionList, playerRows, sharedRange } from "./editor_rows.js"
import { createUndo } from "./undo.js"

const SAVE_AFTER_MS = 350

export function create(root, send) {
  const [players, settings, problem] = [el(".mg-sized"), el(".mg-sized"), el("div")]
  const [why, digitCount, contents] = [el("p.mg-why"), el("p.mg-note.mg-digit-count"), el("span.mg-note")]
  const [advice, tossed] = [el("p.mg-note", { role: "status" }), el("p.mg-note", { role: "status" })]
  const go = button("", play, "primary.wide")
  const table = { root, draft: null, fields: {}, edited, reshaped, digitCount, numbersChanged }
  const undo = (table.undo = createUndo(table))
  let saving = null
  root.classList.add("mg-editor")
  root.append(
    why,
    players,
    el(".mg-go", undo.node, advice, problem, go),
    tossed,
    el("details.mg-more-settings", el("summary", el("span", "More settings"), contents), settings),
  )
  root.addEventListener("leaving", save)

  function edited(delay = SAVE_AFTER_MS) {
    showError(problem, null)
    undo.forget()
    clearTimeout(saving)
    saving = setTimeout(save, delay)
  }

  function reshaped() {
    edited(0)
    redraw()
  }

  async function save() {
    if (saving === null) return
    clearTimeout(saving)
    saving = null
    const reply = await send({ kind: "save", draft: table.draft }, { lasting: true })
    if (reply.error) showError(problem, reply.error)
  }

  function refuse(error) {
    showError(problem, error)
    const seat = table.draft.players.findIndex(({ name }) => error.startsWith(`Player “${name.trim()}”`))
    players.querySelectorAll(".mg-line:not(.mg-headings)")[seat]?.scrollIntoView({ block: "nearest" })
  }

  async function play(event) {
    if (event.detail === 2) return
    save()
    go.disabled = true
    const played = JSON.stringify(table.draft)
    const reply = await send({ kind: "play", draft: table.draft })
    go.disabled = false
    if (reply.error) return refuse(reply.error)
    if (JSON.stringify(table.draft) !== played) return // what was typed meanwhile stays
    table.draft = structuredClone(reply.draft)
    showError(problem, null)
    redraw()
  }

  function numbersChanged() {
    const numbered = table.draft.players.filter((player) => player.habit || player.numbers.some(Boolean))
    const rolled = numbered.filter((player) => player.origins.includes("rolled"))
    const mostly = !table.passing && 2 * rolled.length > numbered.length
    const words = mostly ? "The computer rolled most of these numbers, so this is a coin toss again." : ""
    if (tossed.textContent !== words) tossed.textContent = words
  }

  function tools() {
    const forHumans = (change) => table.draft.players.filter((player) => !player.habit).forEach(change)
    const clear = () => forHumans((player) => Object.assign(player, { numbers: [], origins: [] }))
    const rollEmpty = (player) => player.numbers.some(Boolean) || rollFor(player, table.fields[player.id] ?? [])
    return el(
      ".mg-toolbar.mg-table-tools",
      addPlayerButton(table),
      !table.passing && button("Clear numbers", undo.handler(() => "Everyone's numbers were cleared.", clear), "quiet"),
      !table.passing && button("Roll the empty ones", () => (forHumans(rollEmpty), reshaped()), "quiet"),
    )
  }

  function moreSettings() {
    const { shape } = table
    const reset = () => (table.draft = structuredClone(table.example))
    return [
      shape.noun && el(".mg-part", optionList(table)),
      shape.settings.length > 0 && el(".mg-settings", shape.settings.map((setting) => settingBox(table, setting))),
      el(
        ".mg-toolbar",
        addPlayerButton(table, "uniform"),
        button("Back to the example", undo.handler(() => "The example replaced your table.", reset), "quiet"),
      ),
    ]
  }

  function explainRange() {
    const range = sharedRange(table)
    const ask = !range ? "" : range.digits ? `, so each number has ${range.digits} digits` : `, so pick from ${range.hint}`
    const words = table.why ? `${table.why}${ask}.` : ""
    why.textContent = table.passing ? "Who is playing? Each will enter their play in secret." : words
  }

  function redraw() {
    const active = players.contains(document.activeElement) || settings.contains(document.activeElement) ? document.activeElement : null
    const scrolled = players.firstChild?.scrollTop ?? 0
    const rows = playerRows(table)
    fill(digitCount)
    fill(players, rows, rows.querySelector(".long") && digitCount, tools())
    rows.scrollTop = scrolled
    fill(settings, moreSettings())
    explainRange()
    numbersChanged()
    const nameOf = (node) => node.ariaLabel ?? node.textContent
    const named = (name) => [...root.querySelectorAll("input, select, button")].find((node) => nameOf(node) === name)
    // When a chip goes, the keyboard carries on from its list's menu.
    const twin = active && (named(nameOf(active)) ?? named(`${active.parentElement.ariaLabel}: add`))
    if (!twin) return
    twin.focus({ preventScroll: true })
    if (active.matches("input")) twin.setSelectionRange(active.selectionStart, active.selectionEnd)
  }

  return (data) => {
    if (!table.draft && data.replaced) undo.offer("The file replaced your table.", data.replaced)
    table.draft ??= structuredClone(data.draft)
    Object.assign(table, { shape: data.shape, example: data.example, passing: data.passing, fields: data.fields ?? table.fields })
    advice.textContent = data.passing ? "" : (data.problem ?? "")
    go.textContent = data.passing ? "Start passing the device" : "Reveal"
    table.why = data.why ?? table.why
    const { noun, capacities, priorities } = data.shape
    const rules = data.shape.settings.length > 0 && "rules"
    contents.textContent = [noun && `${noun.toLowerCase()}s`, capacities && "places", priorities && "priorities", rules, "simulated players"].filter(Boolean).slice(0, 4).join(", ")
    whenChanged(players, [data.passing, data.passing || table.fields], redraw)
    explainRange()
  }
}
