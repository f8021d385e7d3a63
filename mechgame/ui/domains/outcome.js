// Shows a page's outcome, and brings it into view when it has just been revealed.
import { el, showHtml } from "../../web/scripts/dom.js"

// Coming back to a round, from another rule or way to play, must not move the page again.
const shown = new Set()

/**
 * @param {HTMLElement} root
 * @returns {(data: { html: string, identity: string, fresh: boolean }) => void}
 */
export function create(root) {
  const box = el("section.mg-page-outcome", { tabIndex: -1, "aria-label": "The outcome" })
  root.append(box)
  return (data) => {
    showHtml(box, data.html)
    if (data.fresh && !shown.has(data.identity)) {
      box.scrollIntoView({ block: "nearest" })
      box.focus({ preventScroll: true })
    }
    shown.add(data.identity)
  }
}
