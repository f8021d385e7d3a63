// Each player's true values. The boxes change `player.truth` in place.
import { el, field } from "../../web/scripts/dom.js"

const RESIDUES_OFFERED = 12
/** @type {Record<string, string>} */
const GUIDES = {
  none: "Points for each remainder. A player with none wins on their own remainder.",
  location: "Where each player really lives. Without it, their report is believed.",
  times: "How long each task really takes. Without it, the report is believed.",
}
const POINTS_GUIDE = "Points for each option, and 0 if blank. A player with none is believed."

/** @typedef {{ id: number, name: string, truth?: Record<string, string> | null }} Row */
/**
 * @typedef {object} Table
 * @property {{ players: Row[], options: Row[] }} draft
 * @property {{ report: string }} shape
 * @property {() => void} edited
 */

/**
 * Returns the key and the label of each value that a player can have.
 * @param {Table} table
 * @param {Row} player
 * @param {number} modulus
 * @returns {string[][]}
 */
function subjects({ draft, shape }, player, modulus) {
  if (shape.report === "location") return [["location", "lives at"]]
  if (shape.report !== "none") {
    const things = draft.options.length ? draft.options : draft.players
    return things.map(({ id, name }) => [String(id), name])
  }
  const offered = Array.from({ length: Math.min(modulus, RESIDUES_OFFERED) }, (_, n) => String(n))
  const residues = new Set([...offered, ...Object.keys(player.truth ?? {})])
  return [...residues].map((residue) => [residue, `residue ${residue}`])
}

/**
 * @param {Table} table
 * @param {Row} player
 * @param {number} seat
 * @param {string[][]} offered
 */
function truthRow(table, player, seat, offered) {
  const digest = el("small")
  const summarise = () => {
    const given = offered.filter(([key]) => player.truth?.[key]?.trim())
    const texts = given.map(([key, label]) => `${label} ${player.truth?.[key]}`)
    digest.textContent = texts.join(", ") || (player.truth ? "all worth 0" : "not given")
  }
  /** @param {string[]} subject */
  const box = ([key, label]) => {
    /** @param {{ target: HTMLInputElement }} event */
    const oninput = ({ target }) => {
      const truth = { ...player.truth, [key]: target.value }
      player.truth = Object.values(truth).some((text) => text.trim()) ? truth : null
      summarise()
      table.edited()
    }
    const value = player.truth?.[key] ?? ""
    const name = `Player ${seat + 1} truth, ${label}`
    return field(el("bdi", label), el("input.mg-input", { value, oninput, "aria-label": name }))
  }
  // A class that ranks itself has thousands of boxes, so a row gets its own when it opens.
  const boxes = el(".mg-sb-values")
  const ontoggle = () => boxes.hasChildNodes() || boxes.append(...offered.map(box))
  summarise()
  const summary = el("summary", el("bdi", player.name), digest)
  return el("details.mg-sb-truths", { ontoggle }, summary, boxes)
}

/**
 * @param {Table} table
 * @param {number} modulus
 */
export function truthRows(table, modulus) {
  const rows = table.draft.players.map((player, seat) =>
    truthRow(table, player, seat, subjects(table, player, modulus)),
  )
  return [el("p.mg-note", GUIDES[table.shape.report] ?? POINTS_GUIDE), rows]
}
