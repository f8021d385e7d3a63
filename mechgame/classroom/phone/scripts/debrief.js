// A player's own debrief. It is fetched after the result, as it can take the server a while.

import { fetchText, sleep } from "../../../web/light_page/request.js"
import { button, el, fill, showHtml, whenChanged } from "../../../web/scripts/dom.js"

/** The wait lets every phone have its result first, and spreads a class's requests out. */
const WAIT_MS = 1000

export const debriefPanel = el(".mg-debrief", { "aria-live": "polite" })

/** @param {string} address */
async function load(address) {
  const slot = el("div", el("p.mg-note", "Working out how you played…"))
  fill(debriefPanel, slot)
  await sleep(WAIT_MS * (1 + Math.random()))
  if (!slot.isConnected) return
  try {
    showHtml(slot, JSON.parse((await fetchText(address + location.search)) ?? "").html)
  } catch {
    fill(
      slot,
      button("See how you played", () => load(address), "wide"),
    )
  }
}

/** @param {string | undefined} address */
export const showDebrief = (address) =>
  whenChanged(debriefPanel, address, () => (address ? load(address) : fill(debriefPanel)))
