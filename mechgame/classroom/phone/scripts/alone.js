// Playing alone on a domain's page: the phone's briefing and form, with no wait between rounds.
import { ignoreSecondClick } from "../../../web/scripts/clicks.js"
import { el, fill, showHtml, whenChanged } from "../../../web/scripts/dom.js"
import { playForm, sendingForm } from "../../../web/scripts/form.js"

/**
 * @typedef {object} AloneScreen
 * @property {string} html above the form
 * @property {string} step It changes when the form must.
 * @property {any} [question]
 * @property {string} [start] the label of the button that stands in for a question
 * @property {string} [footer]
 */

/**
 * Where one tap is the whole answer, that tap plays it.
 * @param {HTMLFormElement} form
 * @param {string} kind
 */
function playOnTap(form, kind) {
  const parts = form.querySelectorAll(".mg-keys, .mg-choices, .mg-input")
  if (parts.length !== 1 || kind === "ranking" || parts[0].matches(".mg-input")) return
  form.classList.add("mg-one-tap")
  form.addEventListener("click", ({ target }) => {
    if (/** @type {Element} */ (target).closest(".mg-question button")) form.requestSubmit()
  })
}

/**
 * @param {HTMLElement} root
 * @param {(action: object) => Promise<{error?: string}>} send
 */
export function create(root, send) {
  const [words, slot, footer] = [el("div", { "aria-live": "polite" }), el("div"), el("div")]
  words.classList.add("mg-words")
  root.append(el(".mg-alone", words, slot, footer))

  /** @param {AloneScreen} screen */
  function formFor({ step, question, start }) {
    if (!question) return sendingForm(start, () => send({ kind: "start" }))
    const play = (/** @type {object} */ entry) => send({ kind: "play", step, ...entry })
    const form = playForm(question, play, /** @type {any} */ (step))
    playOnTap(form, question.kind)
    return form
  }

  return (/** @type {AloneScreen} */ screen) => {
    showHtml(words, screen.html)
    showHtml(footer, screen.footer)
    whenChanged(slot, screen.step, () => {
      const first = !slot.firstChild
      ignoreSecondClick()
      fill(slot, formFor(screen))
      if (first) return
      // A keyboard carries on from the new question, and a phone shows the new values.
      slot.tabIndex = -1
      slot.focus({ preventScroll: true })
      root.firstElementChild?.scrollIntoView({ block: "nearest" })
    })
  }
}
