// The debrief's steps, which follow a result. They are fetched, so that no result waits for them.
import { appUrl } from "../../web/scripts/addresses.js"

/** @typedef {{chapter: string, caption: string, picture: string, headline?: string}} Frame */

const AFTER_RESULT_MS = 700
const AGAIN_MS = 3000

/** @type {(caption: string) => Frame[]} */
const saying = (caption) => [{ chapter: "Debrief", caption, picture: "" }]

/** @param {() => void} redraw is called when the steps have changed */
export function createDebrief(redraw) {
  let current = { address: "", asked: false, frames: saying("") }

  /** @param {typeof current} debrief */
  async function load(debrief) {
    if (debrief !== current) return
    try {
      /** @type {{error?: string, title: string, frames: Frame[]}} */
      const { error, title, frames } = await (await fetch(appUrl(debrief.address))).json()
      debrief.frames = error ? saying(error) : frames.map((step) => ({ ...step, headline: title }))
    } catch {
      debrief.frames = saying("The server did not answer. Trying again…")
      setTimeout(load, AGAIN_MS, debrief)
    }
    if (debrief === current) redraw()
  }

  return {
    /** @param {{debrief?: string, frames: Frame[]}} reveal */
    after(reveal) {
      const address = reveal.debrief ?? ""
      if (address !== current.address)
        current = { address, asked: !address, frames: address ? saying("Working it out…") : [] }
      return address ? { ...reveal, frames: [...reveal.frames, ...current.frames] } : reveal
    },
    /** Call this once the result is on the wall. */
    request() {
      if (current.address && !current.asked) setTimeout(load, AFTER_RESULT_MS, current)
      current.asked = true
    },
  }
}
