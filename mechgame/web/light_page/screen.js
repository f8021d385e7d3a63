// Draws a screen. Its form is rebuilt only when the question changes, never by others' plays.
import { ignoreSecondClick } from "../scripts/clicks.js"
import { countDown, el, fill, showError, showHtml, whenChanged } from "../scripts/dom.js"
import { notices } from "./connection.js"

/**
 * @typedef {{type: string, step?: string, [more: string]: any}} Form
 *
 * @typedef {object} Screen
 * @property {string} [room] top left
 * @property {string} [who] top right
 * @property {string} [round] the line under them
 * @property {number | null} [secondsLeft]
 * @property {string} [html] above the form, built and escaped by the server
 * @property {Form} [form]
 * @property {string} [footer] below the form, like `html`
 * @property {string} [search] the query that the address bar should show
 * @property {{channel: string, version: number, server: string, at: number}} [watch]
 */

const HEADINGS = "h1, .mg-headline, .mg-prompt"

/**
 * @param {Record<string, (form: any) => any>} forms Each type's maker. What it makes may have an
 *   `update(form)` method, which hears of each later screen with the same question.
 * @returns {(screen: Screen) => void}
 */
export function createScreen(forms) {
  const root = /** @type {HTMLElement} */ (document.querySelector("main"))
  const [room, who, round, timer] = [el("bdi"), el("bdi.mg-who"), el("span"), el("b.mg-timer")]
  const status = el(".mg-status", { role: "status" })
  const words = el(".mg-words", { "aria-live": "polite" })
  const [late, slot, footer] = [el("div"), el("div"), el("div")]
  const bars = [el(".mg-phone-bar", room, who), el(".mg-phone-round", round, timer)]
  fill(root, bars, status, late, words, slot, footer)
  notices.refusal = (text) => showError(late, text)
  notices.status = (text) =>
    whenChanged(status, text, () => fill(status, text && el("p.mg-notice.warning", text)))

  // A screen reader reads what takes the focus, and a keyboard carries on from there.
  function focusQuestion() {
    const heading = slot.querySelector(HEADINGS) ?? words.querySelector(HEADINGS) ?? words
    heading.tabIndex = -1
    heading.focus({ preventScroll: true })
  }
  /** @type {Node} */
  let focused = root
  root.addEventListener("focusin", ({ target }) => {
    focused = /** @type {Node} */ (target)
  })
  const mendFocus = () => focused.isConnected || focusQuestion()
  new MutationObserver(mendFocus).observe(root, { childList: true, subtree: true })

  return (screen) => {
    room.textContent = screen.room ?? ""
    who.textContent = screen.who ?? ""
    round.textContent = screen.round ?? ""
    countDown(timer, screen.secondsLeft)
    showHtml(words, screen.html)
    showHtml(footer, screen.footer)
    const { form } = screen
    whenChanged(slot, [form?.type, form?.step], () => {
      if (form) showError(late, null)
      ignoreSecondClick()
      fill(slot, form && forms[form.type](form))
      window.scrollTo(0, 0)
      focusQuestion()
    })
    slot.firstChild?.update?.(form)
  }
}
