// The editable table. The browser owns the draft, and the server stores it and sends the ranges.
import { button, el, fill, showError, whenChanged } from "../../web/scripts/dom.js"
import { rollFor, settingBox } from "./editor_parts.js"
import { optionList, playerList } from "./editor_rows.js"
import { createUndo } from "./undo.js"

const SAVE_AFTER_MS = 350

export function create(root, send) {
  const [body, advice, problem] = [el("div"), el("p.mg-note", { role: "status" }), el("div")]
  const go = button("", play, "primary.wide")
  const table = { root, draft: null, fields: {}, edited, reshaped }
  const undo = (table.undo = createUndo(table))
  let saving = null
  root.classList.add("mg-editor")
  root.append(body, undo.node, advice, problem, go)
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

  async function play(event) {
    if (event.detail === 2) return
    save()
    go.disabled = true
    const played = JSON.stringify(table.draft)
    const reply = await send({ kind: "play", draft: table.draft })
    go.disabled = false
    if (reply.error) return showError(problem, reply.error)
    if (JSON.stringify(table.draft) !== played) return // what was typed meanwhile stays
    table.draft = structuredClone(reply.draft)
    showError(problem, null)
    redraw()
  }

  function tools() {
    const forHumans = (change) => table.draft.players.filter((player) => !player.habit).forEach(change)
    const clear = () => forHumans((player) => Object.assign(player, { numbers: [], origins: [] }))
    const reset = () => (table.draft = structuredClone(table.example))
    const rollEmpty = (player) => player.numbers.some(Boolean) || rollFor(player, table.fields[player.id] ?? [])
    return el(
      ".mg-toolbar",
      !table.passing && button("Clear numbers", undo.handler(() => "Everyone's numbers were cleared.", clear), "quiet"),
      !table.passing && button("Roll the empty ones", () => (forHumans(rollEmpty), reshaped()), "quiet"),
      button("Back to the example", undo.handler(() => "The example replaced your table.", reset), "quiet"),
    )
  }

  function redraw() {
    const active = body.contains(document.activeElement) ? document.activeElement : null
    const { shape } = table
    fill(
      body,
      shape.noun && el(".mg-part", optionList(table)),
      el(".mg-part", playerList(table)),
      shape.settings.length > 0 && el(".mg-settings", shape.settings.map((setting) => settingBox(table, setting))),
      tools(),
    )
    const twin = active?.ariaLabel && [...body.querySelectorAll("[aria-label]")].find((node) => node.ariaLabel === active.ariaLabel)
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
    whenChanged(body, [data.passing, data.passing || table.fields], redraw)
  }
}
