// Shows a page's outcome, and brings it into view when it has just been revealed.
import { el, showHtml, whenChanged } from "../../web/scripts/dom.js"

/**
 * @param {HTMLElement} root
 * @returns {(data: { html: string, identity: string, fresh: boolean }) => void}
 */
export function create(root) {
  const box = el("section.mg-page-outcome", { tabIndex: -1, "aria-label": "The outcome" })
  root.append(box)
  return (data) => {
    showHtml(box, data.html)
    whenChanged(root, data.identity, () => {
      if (!data.fresh) return
      box.scrollIntoView({ block: "nearest" })
      box.focus({ preventScroll: true })
    })
  }
}
