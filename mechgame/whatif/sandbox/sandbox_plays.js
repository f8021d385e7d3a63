// How each player picks their numbers. The controls change `player.play` in place.
import { button, el, field, select } from "../../web/scripts/dom.js"
import { textBox } from "../../classroom/one_device/editor_parts.js"
import { NUMERIC } from "../../web/scripts/numbers.js"

const KINDS = { fixed: "Fixed number", uniform: "Uniform", people: "Like people", weights: "Custom weights", below: "Uniform below…" }
const SLIDERS_UP_TO = 10
const FEW_PAIRS = 6

const widest = (ranges) => ranges.map(({ bound }) => BigInt(bound)).reduce((a, b) => (a > b ? a : b), 1n)

function firstPlay(kind, ranges) {
  const size = widest(ranges)
  return {
    fixed: { numbers: ranges.map(() => "0") },
    weights: { weights: size > 1n ? [["0", "2"], ["1", "1"]] : [["0", "1"]] },
    below: { below: String(size > 10n ** 7n ? 10n ** 6n : (size + 1n) / 2n) },
  }[kind]
}

const amount = (text) => {
  const [top, bottom = 1] = text.split("/")
  return Number(top) / Number(bottom) || 0
}

function sliders(table, label, play, size) {
  const weights = Array.from({ length: size }, (_, number) => amount(play.weights.find(([n]) => n === String(number))?.[1] ?? "0"))
  const scale = weights.every(Number.isInteger) ? 1 : 6 / Math.max(...weights)
  const max = Math.max(10, ...weights.map((weight) => Math.round(weight * scale)))
  const shares = weights.map(() => el("small"))
  const showShares = (values) => {
    const total = values.reduce((a, b) => a + b, 0) || 1
    values.forEach((value, number) => (shares[number].textContent = `${Math.round((100 * value) / total)}%`))
  }
  const oninput = () => {
    play.weights = inputs.map((input, number) => [String(number), input.value])
    showShares(inputs.map((input) => Number(input.value)))
    table.edited()
  }
  const inputs = weights.map((weight, number) =>
    el("input", { type: "range", min: 0, max, value: Math.round(weight * scale), "aria-label": `${label} weight of ${number}`, oninput }),
  )
  showShares(weights)
  return el(".mg-sb-sliders", inputs.map((input, number) => el("label", shares[number], input, el("b", number))))
}

function pairs(table, label, play) {
  const pair = (entry, index) =>
    el(
      "span.mg-sb-weight",
      field("number", textBox(table, `${label} weighted number ${index + 1}`, entry, 0, NUMERIC)),
      field("weight", textBox(table, `${label} weight ${index + 1}`, entry, 1, { inputMode: "decimal" })),
    )
  const unfold = () => ((play.unfolded = true), table.redraw())
  if (play.weights.length > FEW_PAIRS && !play.unfolded) return button(`Edit ${play.weights.length} weights`, unfold, "quiet")
  return el(".mg-sb-weights", play.weights.map(pair), button("+ number", () => (play.weights.push(["", "1"]), unfold()), "quiet"))
}

function details(table, label, play, ranges, size) {
  const number = ({ bound, hint }, slot) => {
    const task = table.shape.report === "times" ? table.draft.options[slot]?.name : null
    const name = `${label} number${ranges.length > 1 ? ` ${slot + 1}` : ""}`
    const box = textBox(table, name, play.numbers, slot, { ...NUMERIC, placeholder: "0", title: hint, disabled: bound === "1" })
    box.classList.add(bound.length > 4 ? "long" : "short")
    box.onfocus = () => box.select()
    return bound.length > 4 ? box : el("span.mg-sb-number", box, el("small", el("bdi", task ?? hint)))
  }
  if (play.kind === "fixed") return ranges.length > 1 ? el(".mg-sb-numbers", ranges.map(number)) : ranges.map(number)
  if (play.kind === "below") return textBox(table, `${label} below`, play, "below", { ...NUMERIC, className: "mg-input long" })
  if (play.kind !== "weights") return null
  return size <= SLIDERS_UP_TO ? sliders(table, label, play, Number(size)) : pairs(table, label, play)
}

const habitChoices = (rooms) => rooms.map(([code, title]) => [`room:${code}`, `Habits in ${title}`])

export function playRows(table, data, act) {
  const size = widest(data.ranges.flat())
  return table.draft.players.map((player, seat) => {
    const [label, ranges] = [`Player ${seat + 1}`, data.ranges[seat] ?? data.ranges[0]]
    const kinds = Object.entries(player.play.kind === "each" ? { ...KINDS, each: "As in the file" } : KINDS)
    const menu = select(`${label} strategy`, [...kinds, ...habitChoices(data.rooms)], player.play.kind, (kind) => {
      if (kind.startsWith("room:")) return act({ kind: "habits", room: kind.slice(5), seat })
      player.play = { kind, ...firstPlay(kind, ranges) }
      table.reshaped()
    })
    return el(".mg-sb-play", el("bdi", player.name), menu, details(table, label, player.play, ranges, size))
  })
}

// These go through the server, so they work at any size.
export function quickPlays(title, rooms, act, seat = null) {
  const habits = (choice) => act({ kind: "habits", room: choice.slice(5), seat })
  return el(
    ".mg-sb-play",
    { role: "group", "aria-label": title },
    el("bdi", title),
    button("Uniform", () => act({ kind: "uniform", seat })),
    button("Like people", () => act({ kind: "people", seat })),
    button("Roll numbers", () => act({ kind: "roll", seat })),
    rooms.length > 0 && select(`${title}: habits`, [["", "Habits in a room…"], ...habitChoices(rooms)], "", (choice) => choice && habits(choice)),
  )
}
