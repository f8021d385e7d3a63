// The controls above an answer: whom the question is about, and what they try.
import { button, el, field, select } from "../../web/scripts/dom.js"
import { NUMERIC } from "../../web/scripts/numbers.js"

const playerBox = ({ names, question }, ask) =>
  field("Player", select("Player", [...names.entries()], question.seat, (seat) => ask({ seat })))

function form(boxes, label, submit) {
  const onsubmit = (event) => (event.preventDefault(), submit(boxes.map((box) => box.querySelector("input").value)))
  return el("form.mg-toolbar", { onsubmit }, boxes, el("button.mg-button", label))
}

function lookUp({ question, answer }, ask) {
  const ranges = answer.ranges ?? []
  if (ranges.reduce((count, { bound }) => count * Number(bound), 1) <= 24) return null
  const boxes = ranges.map(({ bound, hint }, slot) => {
    const label = ranges.length > 1 ? `Number ${slot + 1}` : "Look up a number"
    const properties = { ...NUMERIC, value: question.asked?.[slot] ?? "", placeholder: hint, "aria-label": label }
    return field(label, el(`input.mg-input.${bound.length < 4 && ranges.length > 1 ? "narrow" : ""}`, properties))
  })
  return form(boxes, "Replay", (asked) => ask({ asked }))
}

function plotters({ names, question, shape }, ask, send) {
  const { members, peek } = question
  const choose = (seats, peeking = peek) => ask({ with: seats.join("-"), peek: peeking ? "1" : "0" })
  const drop = (seat) => () => choose(members.filter((other) => other !== seat))
  const chip = (seat) => button([el("bdi", names[seat]), members.length > 1 && " ×"], drop(seat), "pick", { disabled: members.length < 2 })
  const others = [...names.entries()].filter(([seat]) => !members.includes(seat))
  const last = names.length - 1
  const ordered = shape.settings.some(({ name }) => name === "lottery")
  return [
    el(
      ".mg-picks",
      { role: "group", "aria-label": "The coalition" },
      members.map(chip),
      others.length > 0 && select("Add an ally", [["", "+ ally"], ...others], "", (seat) => choose([...members, seat])),
    ),
    el("label.mg-sb-check", el("input", { type: "checkbox", checked: peek, "aria-label": "Peek", onchange: () => choose(members, !peek) }), "Peek at the others' numbers"),
    el(
      ".mg-toolbar.mg-sb-wide",
      button("The last mover peeks", () => choose([last], true), "quiet"),
      last > 0 && button("First and last seats agree", () => choose([0, last], false), "quiet"),
      last > 0 && ordered && button("…in the compact ordering", () => send({ kind: "compact" }), "quiet", { title: "Switches the ordering, and makes everyone else uniform" }),
    ),
  ]
}

function rankingEditor(ranking, options, tell) {
  const without = (name) => ranking.filter((other) => other !== name)
  const raise = (name, place) => () => tell([...ranking.slice(0, place - 1), name, ...without(name).slice(place - 1)])
  const chip = (name, place) =>
    el(
      "span.mg-sb-ranked",
      place > 0 && button("‹", raise(name, place), "quiet", { "aria-label": `Move ${name} up`, title: "Move up" }),
      el("bdi", name),
      button("×", () => tell(without(name)), "quiet", { "aria-label": `Leave out ${name}`, title: "Leave out" }),
    )
  const left = options.filter((name) => !ranking.includes(name)).map((name) => [name, name])
  const add = left.length > 0 && select("Add to the ranking", [["", "+ next"], ...left], "", (name) => tell([...ranking, name]))
  return el(".mg-field.mg-sb-wide", el("span", "A report to try, best first"), el(".mg-picks", ranking.map(chip), add))
}

function reportEditor({ question, answer, options, shape }, ask) {
  const report = question.report ?? answer.truth
  if (!report) return null
  const tell = (told) => ask({ report: JSON.stringify(told) === JSON.stringify(answer.truth) ? null : told })
  const box = (label, index) => field(el("bdi", label), el("input.mg-input.narrow", { inputMode: "decimal", value: report[index] ?? "", "aria-label": label }))
  return {
    none: () => null,
    favourite: () => field("Reports", select("Reports", options.map((name) => [name, name]), report[0], (name) => tell([name]))),
    ranking: () => rankingEditor(report, options, tell),
    location: () => form([box("Claims to live at", 0)], "Try this lie", tell),
    times: () => form(options.map(box), "Try these times", tell),
  }[shape.report]()
}

export function questionControls(data, send) {
  const ask = (changes) => send({ kind: "ask", ...changes })
  const parts = {
    "had-i-typed": () => [playerBox(data, ask), lookUp(data, ask)],
    strategies: () => playerBox(data, ask),
    coalition: () => plotters(data, ask, send),
    lying: () => data.shape.report !== "none" && [playerBox(data, ask), reportEditor(data, ask)],
  }
  return el(".mg-toolbar.mg-sb-controls", parts[data.question.part]?.())
}
