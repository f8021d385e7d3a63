// Waits on the push route, and when the room has moved, wakes the page.
import { appUrl } from "../../web/scripts/addresses.js"
import { PATIENCE_MS } from "./outbox.js"

const WAIT_URL = appUrl("api/wait")
const POLL_MS = 4000 // the pace where the route cannot be reached
const LONGEST_WAIT_MS = 35000

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

export class Watcher {
  #watch = null
  #stop = null
  #reachable = false
  #wokeAt = -Infinity
  #answered = () => {}

  constructor(wake) {
    this.wake = wake
  }

  follow(watch) {
    this.#answered()
    if (watch?.channel === this.#watch?.channel && watch?.version === this.#watch?.version) return
    this.#watch = watch ?? null
    document[watch ? "addEventListener" : "removeEventListener"]("visibilitychange", this.#restart)
    this.#restart()
  }

  // A browser allows six connections per host, so a hidden tab lets go of its own.
  #restart = () => {
    this.#stop?.abort()
    this.#stop = new AbortController()
    if (this.#watch && !document.hidden) this.#listen(this.#watch, this.#stop.signal)
  }

  async #listen({ channel, version, gap }, stopped) {
    let patience = PATIENCE_MS
    while (!stopped.aborted) {
      // Version -1 is answered at once, which shows quickly whether the route works at all.
      this.#reachable ||= (await this.#ask({ channel, version: -1 }, POLL_MS, stopped)) === "moved"
      const answer = this.#reachable && (await this.#ask({ channel, version }, LONGEST_WAIT_MS, stopped))
      if (answer === "same") continue
      await sleep(this.#wokeAt + gap - performance.now())
      if (stopped.aborted) return
      this.#reachable = answer === "moved"
      this.#wokeAt = performance.now()
      this.wake()
      // Asking again before the answer would only add to the queue of a busy server.
      const update = new Promise((resolve) => (this.#answered = () => resolve(true)))
      const answered = await Promise.race([update, sleep(patience * (1 + Math.random()))])
      patience = answered ? PATIENCE_MS : Math.min(2 * patience, 4 * PATIENCE_MS)
      if (answered) await sleep(POLL_MS)
    }
  }

  async #ask(query, patience, stopped) {
    const request = new AbortController()
    const abort = () => request.abort()
    const timer = setTimeout(abort, patience)
    stopped.addEventListener("abort", abort)
    try {
      const url = `${WAIT_URL}?${new URLSearchParams(query)}`
      const response = await fetch(url, { signal: request.signal, cache: "no-store" })
      if (response.status === 204) return "same"
      return (await response.text()) === "moved" ? "moved" : null
    } catch {
      return null
    } finally {
      clearTimeout(timer)
      stopped.removeEventListener("abort", abort)
    }
  }
}
