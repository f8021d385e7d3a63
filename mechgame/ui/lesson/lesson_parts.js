// The pieces that the lesson's steps share.
import { button, el, fill } from "../../web/scripts/dom.js"
import { roll } from "../../web/scripts/numbers.js"

export const below = (bound) => Number(roll({ bound }))
export const upTo = (count) => [...Array(count).keys()]
export const total = (numbers) => numbers.reduce((a, b) => a + b, 0)
export const percent = (share) => `${Math.round(100 * share)}%`

// Redraws a stage, and keeps the keyboard on the button that was pressed.
export function paint(stage, ...parts) {
  const pressed = [...stage.querySelectorAll("button")].indexOf(document.activeElement)
  fill(stage, parts)
  stage.querySelectorAll("button")[pressed]?.focus({ preventScroll: true })
}

export const keypad = (count, pick, chosen = null) =>
  el(".mg-keys", { role: "group", "aria-label": "Your number" }, upTo(count).map((n) => button(String(n), () => pick(n), "key", { "aria-pressed": n === chosen })))

export const says = (...words) => el("p.mg-ls-says", { role: "status" }, words)

// A number in a circle. Without one, it is sealed.
export const token = (name, number, style = "") =>
  el(`.mg-ls-token.${style}`, el(`b.${number === null ? "sealed" : ""}`, number === null ? "?" : String(number)), el("span", name))

export const working = (numbers, modulus) =>
  [`${numbers.join(" + ")} = ${total(numbers)}. Divided by ${modulus}, that leaves `, el("b", String(total(numbers) % modulus)), "."]

export function svg(name, attributes = {}, ...children) {
  const node = document.createElementNS("http://www.w3.org/2000/svg", name)
  for (const [key, value] of Object.entries(attributes)) node.setAttribute(key, value)
  node.append(...children)
  return node
}

const PIPS = [[7, 7], [17, 7], [12, 12], [7, 17], [17, 17]]

export const die = () =>
  svg(
    "svg",
    { class: "mg-ls-die", viewBox: "0 0 24 24", role: "img", "aria-label": "at random" },
    svg("rect", { x: 1.5, y: 1.5, width: 21, height: 21, rx: 5 }),
    ...PIPS.map(([cx, cy]) => svg("circle", { cx, cy, r: 2 })),
  )

// Robin, the simulated opponent, whose mood is "calm", "smug" or "glum".
export function robin(mood) {
  const mouth = { calm: "M-9 11h18", smug: "M-12 8q12 14 25-3", glum: "M-10 15q10-10 20 0" }[mood]
  const brows = { calm: "", smug: "M-18-16l11 4M7-17q6-5 12 0", glum: "M-18-12l11-5M18-12l-11-5" }[mood]
  return svg(
    "svg",
    { class: "mg-ls-robin", viewBox: "-34 -34 68 68", role: "img", "aria-label": `Robin looks ${mood}` },
    svg("circle", { r: 32, class: "skin" }),
    ...[-11, 11].map((cx) => svg("circle", { cx, cy: -5, r: 3.4 })),
    svg("path", { d: mouth + brows }),
  )
}

// The chance of each remainder, when each player has a number or (as null) picks uniformly.
export function remainders(plays, modulus) {
  const add = (odds, play) => upTo(modulus).map((r) => (play === null ? total(odds) / modulus : odds[(r - play + modulus) % modulus]))
  return plays.reduce(add, upTo(modulus).map((r) => Number(r === 0)))
}
