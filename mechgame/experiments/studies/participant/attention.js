// How a participant makes their moves, and how often they leave the tab while they do.
import { keep, recall } from "../../../web/light_page/storage.js"

/** @type {{inputs: string[], hidden: number}} These are totals, so a repeat changes nothing. */
export const attention = { inputs: [], hidden: 0 }
let storageKey = ""

/**
 * @param {string} participant
 * @param {number} hidden the server's count
 */
export function watchAttention(participant, hidden) {
  storageKey = `attention:${participant}`
  Object.assign(attention, recall(storageKey))
  attention.hidden = Math.max(attention.hidden, hidden)
}

/** @param {string} input */
function used(input) {
  if (attention.inputs.includes(input)) return
  attention.inputs.push(input)
  keep(storageKey, attention)
}

// A leave is counted on return, as a reload hides the page too.
document.addEventListener("visibilitychange", () => {
  if (!storageKey || document.hidden) return
  attention.hidden += 1
  keep(storageKey, attention)
})

/** @param {Event} event */
const onPad = ({ target }) => target instanceof Element && target.closest(".mg-pad")

window.addEventListener(
  "pointerdown",
  (event) => onPad(event) && used(event.pointerType === "mouse" ? "mouse" : "touch"),
  true,
)
window.addEventListener(
  "keydown",
  (event) => {
    const moves = /^\d$/.test(event.key) || (onPad(event) && ["Enter", " "].includes(event.key))
    if (moves && document.querySelector(".mg-pad")) used("keys")
  },
  true,
)
