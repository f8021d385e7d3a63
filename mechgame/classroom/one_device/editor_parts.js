// The controls of the editable table. Each changes the draft in place, then tells `table`.
import { button, el, field, fill, select } from "../../web/scripts/dom.js"
import { NUMERIC, reduction, roll } from "../../web/scripts/numbers.js"

export function textBox(table, label, owner, key, properties = {}) {
  const input = el("input.mg-input", { value: owner[key] ?? "", "aria-label": label, autocomplete: "off", ...properties })
  input.oninput = () => {
    owner[key] = input.value
    table.edited()
  }
  return input
}

// A name box whose typing also renames every chip of that name. Pasted lines become new rows.
export function nameBox(table, label, owner, addRows) {
  const input = textBox(table, label, owner, "name", { maxLength: 60, placeholder: "Name" })
  input.addEventListener("input", () => {
    for (const node of table.root.querySelectorAll(`[data-name-of="${owner.id}"]`)) node.textContent = owner.name
  })
  input.onpaste = (event) => {
    const [first, ...rest] = event.clipboardData.getData("text").split(/[\r\n\t]+/).filter((line) => line.trim())
    if (!rest.length) return
    event.preventDefault()
    owner.name = first
    addRows(rest)
    table.reshaped()
  }
  return input
}

function chooser(label, prompt, things, value, onchange) {
  const node = select(label, [["", prompt], ...things.map((thing) => [thing.id, thing.name])], value, onchange)
  things.forEach((thing, index) => (node.options[index + 1].dataset.nameOf = thing.id))
  return node
}

export function favouriteBox(table, label, player, things) {
  const current = player.ranking.find((id) => things.some((thing) => thing.id === id)) ?? ""
  return chooser(label, "Favourite…", things, current, (id) => {
    player.ranking = id === "" ? [] : [Number(id)]
    table.edited()
  })
}

// An ordered list of chips. Tapping one removes it, and the menu adds the next.
export function pickList(table, label, prompt, ids, things, taken = ids) {
  const chosen = ids.map((id) => things.find((thing) => thing.id === id)).filter(Boolean)
  const chips = chosen.map((thing) => {
    const drop = table.undo.handler(() => `${thing.name} was taken off the list.`, () => ids.splice(ids.indexOf(thing.id), 1))
    const name = el("bdi", { "data-name-of": thing.id }, thing.name)
    return button([name, el("span", { "aria-hidden": true }, " ×")], drop, "pick", { title: "Remove", "aria-label": `${label}: remove ${thing.name}` })
  })
  const left = things.filter((thing) => !taken.includes(thing.id))
  const add = (id) => (ids.push(Number(id)), table.reshaped())
  return el(".mg-picks", { role: "group", "aria-label": label }, chips, left.length > 0 && chooser(`${label}: add`, prompt, left, "", add))
}

// A ranking takes one line, however long it is. Pressing it unfolds the chips that change it.
export function rankingBox(table, label, player, things) {
  const names = player.ranking.map((id) => things.find((thing) => thing.id === id)).filter(Boolean)
  const line = names.map((thing, place) => [place > 0 && " › ", el("bdi", { "data-name-of": thing.id }, thing.name)])
  const chips = el(".mg-unfolded")
  const unfolded = (table.unfolded ??= new Set())
  const toggle = () => (unfolded.delete(player.id) || unfolded.add(player.id), show(), chips.scrollIntoView({ block: "nearest" }))
  const summary = button([el("span.mg-unseen", `${label}: `), el("span.mg-ranked", names.length ? line : "Choose…")], toggle, "mg-ranking")
  function show() {
    const open = unfolded.has(player.id)
    summary.ariaExpanded = open
    fill(chips, open && pickList(table, label, names.length ? "+ next" : "+ best", player.ranking, things))
  }
  show()
  return [summary, chips]
}

export function rollFor(player, ranges) {
  player.numbers = ranges.map(roll)
  player.origins = ranges.map(() => "rolled")
}

export function numberBoxes(table, row, player, ranges, captions) {
  const boxes = ranges.map((range, slot) => {
    if (range.bound === "1") return null
    const label = `Player ${row} number${ranges.length > 1 ? ` ${slot + 1}` : ""}`
    const input = textBox(table, label, player.numbers, slot, { ...NUMERIC, placeholder: captions ? "" : range.hint })
    const count = () => range.digits && fill(table.digitCount, el("bdi", player.name), `: ${reduction(input.value, range)}`)
    // Touching up a rolled or prefilled number does not make it the player's own: replacing it does.
    let kept = 0
    input.addEventListener("beforeinput", () => (kept = input.value.length - (input.selectionEnd - input.selectionStart)))
    input.addEventListener("input", () => {
      if (!kept || input.value.length <= 1) player.origins[slot] = "human"
      roller.textContent = rollLabel()
      count()
      table.numbersChanged()
    })
    input.onfocus = () => (input.select(), count())
    return el(`.mg-number.${range.digits ? "long" : ""}`, captions ? field(captions[slot], input) : input)
  })
  const rollOwn = () => (rollFor(player, ranges), table.reshaped())
  const rollLabel = () => (player.origins.includes("rolled") ? "Rolled" : "Roll")
  const roller = button(rollLabel(), rollOwn, "quiet.roll", { "aria-label": `Roll for player ${row}`, title: "Let the computer pick" })
  return boxes.some(Boolean) ? [boxes, roller] : null
}

export function settingBox(table, { name, label, choices, blank }) {
  const { settings } = table.draft
  const choose = (value) => ((settings[name] = value), table.edited())
  return field(
    label,
    choices
      ? select(label, Object.entries(choices), settings[name] in choices ? settings[name] : "", choose)
      : textBox(table, label, settings, name, { ...NUMERIC, placeholder: blank }),
  )
}
