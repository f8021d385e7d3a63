// Keys for choosing one label, by touch or keyboard, quick enough for several taps a second.
import { el } from "../../web/scripts/dom.js"

const MOST_KEYS = 12

// A press counts on the way down, as a click is lost when a fast finger slides.
function key(label, press, hint) {
  const onpointerdown = (event) => event.button === 0 && press(event)
  const onclick = (event) => event.detail === 0 && press(event) // by keyboard or screen reader
  return el("button.mg-button.key", { type: "button", "aria-label": label, onpointerdown, onclick }, label, hint && el("small", hint))
}

// `letters` gives each label a key of its own, for two people at one keyboard.
export function createPad(labels, choose, letters = null) {
  const numeric = /^\d/.test(labels[0])
  const shortcuts = letters ?? (numeric ? null : labels.map((label) => label[0].toLowerCase()))
  const entry = el("p.mg-entry", { hidden: !numeric || labels[labels.length - 1].length < 2 })
  let lastDigit = null

  // A number counts as soon as no further digit could extend it.
  function type(text, event, finished = false) {
    const longer = labels.some((label) => label.startsWith(text) && label !== text)
    // From 1 to 10, a 1 and then a 7 are two moves. In a wide range they would be a slip.
    if (labels.length <= MOST_KEYS && text.length > 1 && !longer && !labels.includes(text)) {
      type(text.slice(0, -1), lastDigit, true)
      return type(text.slice(-1), event)
    }
    lastDigit = event
    if (labels.includes(text) && (finished || !longer)) choose(labels.indexOf(text), event)
    entry.textContent = longer && !finished ? text : ""
  }

  function press(name, event) {
    const typed = entry.textContent
    if (shortcuts) return shortcuts.includes(name) && (choose(shortcuts.indexOf(name), event), true)
    if (/^\d$/.test(name)) type(typed + name, event)
    else if (name === "backspace") entry.textContent = typed.slice(0, -1)
    else if (["enter", " ", ","].includes(name) && typed) type(typed, event, true)
    else return false
    return true
  }

  const digit = (name, label = name) => key(label, (event) => press(name, event))
  const keys =
    labels.length <= MOST_KEYS
      ? labels.map((label, value) => key(label, (event) => choose(value, event), letters?.[value].toUpperCase()))
      : [[..."123456789"].map((name) => digit(name)), digit("backspace", "⌫"), digit("0"), digit("enter", "OK")]
  const grid = el(".mg-pad", keys)
  grid.style.setProperty("--columns", labels.length === 4 ? 2 : Math.min(labels.length, 3))
  return { node: el("div", entry, grid), press }
}
