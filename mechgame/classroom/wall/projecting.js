// Tell the server what the wall shows, so that phones keep a result until the class has seen it.
import { appUrl } from "../../web/scripts/addresses.js"

const REPORT_MS = 3000

/**
 * @typedef {{ reveal: string, frame: number, atResult: boolean }} Showing
 */

/**
 * Report for as long as `root` is on a visible page.
 * @param {HTMLElement} root
 * @param {string} code the room's code
 * @returns {(showing: Showing) => void} to be called at every step
 */
export function reportShowing(root, code) {
  const route = appUrl(`api/projector/${code}`)
  /** @type {Showing} */
  let shown = { reveal: "", frame: 0, atResult: false }

  /** @param {Record<string, string>} query */
  const post = (query) => navigator.sendBeacon(`${route}?${new URLSearchParams(query)}`)

  function report() {
    if (!root.isConnected) return close()
    if (document.hidden) return
    post({
      reveal: shown.reveal,
      frame: String(shown.frame),
      ...(shown.atResult && { result: "" }),
    })
  }

  function close() {
    clearInterval(timer)
    document.removeEventListener("visibilitychange", report)
    post({ closed: "" })
  }

  const timer = setInterval(report, REPORT_MS)
  document.addEventListener("visibilitychange", report)
  addEventListener("pagehide", () => root.isConnected && post({ closed: "" }))
  report()
  return (showing) => {
    const moved = showing.reveal !== shown.reveal || showing.frame !== shown.frame
    shown = showing
    if (moved) report()
  }
}
