// "How random were we?" on a wall. The server draws it, and each button carries its choice.
import { appUrl } from "../../web/scripts/addresses.js"
import { el, fill, showHtml } from "../../web/scripts/dom.js"

/** @typedef {Record<string, string>} Choice */

/**
 * @param {HTMLElement} root
 * @param {(choice: Choice) => unknown} choose
 * @returns {(html: string) => void} Shows a panel, and keeps the focus on the same button.
 */
function panelIn(root, choose) {
  root.addEventListener("click", ({ target }) => {
    const pressed = /** @type {Element} */ (target).closest("[data-choice]")
    if (pressed) choose(JSON.parse(pressed.getAttribute("data-choice") ?? ""))
  })
  return (html) => {
    const focused = root.contains(document.activeElement) && document.activeElement?.textContent
    showHtml(root, html)
    for (const control of root.querySelectorAll("button"))
      if (control.textContent === focused) control.focus({ preventScroll: true })
  }
}

/** The panel as a step of a room's reveal. */
class HowRandomElement extends HTMLElement {
  show = panelIn(this, (choice) => this.load(choice))
  asked = 0

  connectedCallback() {
    this.load({})
  }

  /** @param {Choice} choice */
  async load(choice) {
    const path = `api/how-random/${this.dataset.path}?${new URLSearchParams(choice)}`
    const turn = ++this.asked
    try {
      const { html } = await (await fetch(appUrl(path))).json()
      if (turn === this.asked) this.show(html)
    } catch {
      const retry = el("button.mg-button", { "data-choice": JSON.stringify(choice) }, "Try again")
      this.show("")
      fill(this, el("p.mg-notice.error", "The server did not answer."), retry)
    }
  }
}

if (!customElements.get("mg-how-random")) customElements.define("mg-how-random", HowRandomElement)
