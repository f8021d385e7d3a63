// The two lists of the editable table: its options and its players.
import { button, el, field, select } from "../../web/scripts/dom.js"
import { favouriteBox, nameBox, numberBoxes, pickList, rankingBox, textBox } from "./editor_parts.js"
import { NUMERIC, roll, shuffled } from "../../web/scripts/numbers.js"

const DECIMAL = { ...NUMERIC, inputMode: "decimal" }
const candidates = ({ draft, shape }) => (shape.peers && !draft.options.length ? draft.players : draft.options)
const newId = ({ draft }) => 1 + Math.max(0, ...[...draft.players, ...draft.options].map((thing) => thing.id))

function unusedName(stem, things) {
  let number = things.length + 1
  while (things.some((thing) => thing.name === `${stem} ${number}`)) number++
  return `${stem} ${number}`
}

function addOption(table, name = unusedName(table.shape.noun, table.draft.options)) {
  const { draft, shape } = table
  if (draft.options.length >= shape.mostOptions) return
  draft.options.push({ id: newId(table), name, capacity: shape.priorities ? "1" : "", priorities: [] })
}

function addPlayer(table, name, habit = "") {
  const { players, options } = table.draft
  if (players.length >= table.shape.mostPlayers) return
  const player = { id: newId(table), name, habit, ranking: [], location: "", times: [], numbers: [], origins: [] }
  players.push(player)
  if (!habit) return
  player.ranking = shuffled(candidates(table).map((thing) => thing.id)).slice(0, 8)
  player.location = roll({ bound: 11 })
  player.times = options.map(() => String(1 + Number(roll({ bound: 9 }))))
}

function removeButton(table, label, list, thing, forget) {
  function remove() {
    forget(list.indexOf(thing))
    list.splice(list.indexOf(thing), 1)
    const others = (ids) => ids.filter((id) => id !== thing.id)
    for (const player of table.draft.players) player.ranking = others(player.ranking)
    // A later row may take this id. In the bare game, true values go by residue and not by id.
    if (table.shape.report !== "none") for (const player of table.draft.players) delete player.truth?.[thing.id]
    for (const option of table.draft.options) option.priorities = option.priorities.map(others)
  }
  return button("×", table.undo.handler(() => `${thing.name || "A row"} was removed.`, remove), "quiet.remove", { "aria-label": label, title: "Remove" })
}

function tiers(table, label, school) {
  school.priorities = [...school.priorities.filter((tier) => tier.length), []]
  return school.priorities.map((tier, rank) => {
    const prompt = tier.length ? "+" : rank ? "+ lower priority" : "+ priority"
    return pickList(table, `${label} tier ${rank + 1}`, prompt, tier, table.draft.players, school.priorities.flat())
  })
}

export function optionList(table) {
  const { draft, shape } = table
  const forgetTask = (index) => {
    if (shape.report !== "times") return
    for (const player of draft.players) for (const list of [player.times, player.numbers, player.origins]) list.splice(index, 1)
  }
  const rows = draft.options.map((option, index) => {
    const label = `${shape.noun} ${index + 1}`
    return el(
      `.mg-line.${shape.priorities ? "" : "short"}`,
      nameBox(table, `${label} name`, option, (names) => names.forEach((name) => addOption(table, name))),
      shape.capacities && el(".mg-number", field("places", textBox(table, `${label} places`, option, "capacity", { ...NUMERIC, placeholder: "1" }))),
      shape.priorities && el(".mg-report", tiers(table, label, option)),
      removeButton(table, `Remove ${label}`, draft.options, option, forgetTask),
    )
  })
  const noun = shape.noun.toLowerCase()
  return [
    el(".mg-label", rows.length || !shape.peers ? `${shape.noun}s${shape.priorities ? ", and who has priority" : ""}` : "The players are the candidates"),
    el(".mg-lines", rows, button(`+ Add ${noun}`, () => (addOption(table), table.reshaped()), "quiet", { disabled: rows.length >= shape.mostOptions })),
  ]
}

function report(table, row, player) {
  const label = `Player ${row}`
  const time = (task, index) =>
    el(".mg-number", field(el("bdi", { "data-name-of": task.id }, task.name), textBox(table, `${label} time ${index + 1}`, player.times, index, DECIMAL)))
  return {
    none: () => [],
    favourite: () => [favouriteBox(table, `${label} favourite`, player, candidates(table))],
    ranking: () => rankingBox(table, `${label} ranking`, player, candidates(table)),
    location: () => [textBox(table, `${label} location`, player, "location", DECIMAL)],
    times: () => [table.draft.options.map(time)],
  }[table.shape.report]()
}

const rangesOf = (table, player) => (table.passing ? [] : (table.fields[player.id] ?? []))
const asked = (table, player) => rangesOf(table, player).filter((range) => range.bound !== "1")

// The range of every number, if all are alike and none has a label. The boxes then need no captions.
export function sharedRange(table) {
  const ranges = table.draft.players.flatMap((player) => asked(table, player))
  return ranges.every((range) => range.hint === ranges[0].hint && !range.hint.includes(", ")) ? ranges[0] : undefined
}

function game(table, row, player, shared) {
  const { habits, report } = table.shape
  if (player.habit) {
    const choose = (habit) => ((player.habit = habit), table.edited())
    const choices = Object.entries(habits).map(([habit, words]) => [habit, `Simulated: ${words}`])
    return select(`Player ${row} habit`, choices, player.habit, choose)
  }
  const ranges = rangesOf(table, player)
  const captions = report === "times" ? ranges.map(() => "0 or 1") : !shared && ranges.map((range) => range.hint)
  return numberBoxes(table, row, player, ranges, captions)
}

const HEADINGS = { favourite: "Vote", ranking: "Ranking, best first", location: "Lives at", times: "A time and a number for each task" }

export function playerRows(table) {
  const { draft, shape, passing } = table
  const shared = sharedRange(table)
  const rows = draft.players.map((player, seat) => {
    const [reported, unfolded] = passing ? [] : report(table, seat + 1, player)
    return el(
      `.mg-line.${passing ? "short" : shape.report}`,
      nameBox(table, `Player ${seat + 1} name`, player, (names) => names.forEach((name) => addPlayer(table, name))),
      !passing && el(".mg-report", reported),
      el(".mg-game", game(table, seat + 1, player, shared)),
      removeButton(table, `Remove player ${seat + 1}`, draft.players, player, () => {}),
      unfolded,
    )
  })
  const counts = draft.players.map((player) => asked(table, player).length)
  const numbered = counts.some(Boolean) || draft.players.some((player) => player.habit)
  const long = draft.players.some((player) => asked(table, player).some((range) => range.digits))
  const most = Math.max(...counts)
  const roomy = long || most > 1 || draft.players.some((player) => player.habit)
  const width = shape.report === "times" || most > (long ? 1 : 2) ? "several" : roomy ? "roomy" : ""
  const headings = [el("div", el("small", "Name")), el(".mg-report", el("small", HEADINGS[shape.report])), numbered && width !== "several" && el(".mg-game", el("small", "Number"))]
  return el(
    `.mg-lines.mg-player-rows.${width}.${shape.report === "none" ? "names-only" : ""}.${numbered && !passing ? "numbered" : ""}`,
    { role: "group", "aria-label": "Players" },
    !passing && el(".mg-line.mg-headings", { "aria-hidden": true }, headings),
    rows,
  )
}

export function addPlayerButton(table, habit = "") {
  const { players } = table.draft
  function add() {
    addPlayer(table, unusedName(habit ? "Sim" : "Player", players), habit)
    table.reshaped()
    const rows = table.root.querySelector(".mg-player-rows")
    rows.scrollTop = rows.scrollHeight
  }
  return button(habit ? "+ Add simulated player" : "+ Add player", add, "quiet", { disabled: players.length >= table.shape.mostPlayers })
}

export const playerList = (table) => [el(".mg-label", "Players"), playerRows(table), el(".mg-toolbar", addPlayerButton(table))]
