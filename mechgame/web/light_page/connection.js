// The page's link to the server: an outbox of actions, and a long poll for the next screen.
import { request, sleep } from "./request.js"
import { keep, recall } from "./storage.js"

/**
 * @typedef {import("./screen.js").Screen} Screen
 * @typedef {import("./request.js").Reply} Reply
 * @typedef {{id: string, kind: string}} Action
 */

const PATIENCE_MS = 5000
const LONGEST_PATIENCE_MS = 20000
const LONGEST_WAIT_MS = 32000 // The server answers within 25 seconds.
const RETRY_MS = 1000
const POLL_MS = 3000 // This is the pace where the long poll fails.
const RESENDING = "No answer yet. Sending again…"
const UNREACHABLE = "No connection. Trying again…"

/** @type {{action: Action, search: string, resolve: (reply: Reply) => void}[]} */
const outbox = []
/** @type {(screen: Screen) => void} */
let draw = () => {}
/** @type {Screen["watch"]} */
let watch
let listening = new AbortController()
let sending = new AbortController()

/**
 * The page shows these two: how the connection is, and a refusal that no form is waiting for.
 * @type {Record<"status" | "refusal", (text?: string) => void>}
 */
export const notices = { status() {}, refusal() {} }

/** @param {number} ms A hall of phones must not all come back at the same moment. */
const pause = (ms) => sleep(ms * (0.5 + Math.random()))
const outboxKey = () => `outbox:${location.pathname}${location.search}`

function keepOutbox() {
  const actions = outbox.map(({ action }) => action).filter(({ kind }) => kind !== "look")
  keep(outboxKey(), actions.length ? actions : null)
}

/** @param {Screen} screen */
function show(screen) {
  const [shown, offered] = [watch, screen.watch]
  // Screens come with replies and from the long poll, so an older one can arrive last.
  if (shown && offered?.server === shown.server && offered.at < shown.at) return
  watch = offered
  if (screen.search !== undefined && screen.search !== location.search)
    history.replaceState(null, "", location.pathname + screen.search)
  draw(screen)
  if (offered?.channel !== shown?.channel || offered?.version !== shown?.version) listen()
}

async function flush() {
  let patience = PATIENCE_MS
  while (outbox.length) {
    const { action, search, resolve } = outbox[0]
    sending = new AbortController()
    const reply = await request("act", search, patience, sending, action)
    if (!reply || reply.cause === "TooFast") {
      notices.status(reply?.error ?? RESENDING)
      patience = Math.min(1.5 * patience, LONGEST_PATIENCE_MS)
      await pause(RETRY_MS)
      continue
    }
    outbox.shift()
    keepOutbox()
    notices.status()
    // The network may have changed, which leaves the long poll dead without a sign.
    if (patience > PATIENCE_MS) listen()
    patience = PATIENCE_MS
    const more = outbox.length
    resolve(reply)
    if (reply.screen) show(reply.screen)
    if (!more) return // Whatever drawing has sent is being flushed already.
  }
}

/**
 * Sends an action after those before it, again and again until it is answered, even across a reload.
 * @param {{kind: string, [more: string]: unknown}} action
 * @param {string} search another query than the page's own
 * @returns {Promise<Reply>} with an `error` if it was refused
 */
export function send(action, search = location.search) {
  const id = crypto.getRandomValues(new Uint32Array(2)).join("-")
  return new Promise((resolve) => {
    outbox.push({ action: JSON.parse(JSON.stringify({ id, ...action })), search, resolve })
    keepOutbox()
    if (outbox.length === 1) flush()
  })
}

async function listen() {
  listening.abort()
  const stopped = new AbortController()
  listening = stopped
  /** @type {(route: "act" | "wait", search: string, patience: number, action?: object) => Promise<Reply | null>} */
  const ask = (route, search, patience, action) => {
    const control = new AbortController()
    stopped.signal.onabort = () => control.abort()
    return request(route, search, patience, control, action)
  }
  // A browser allows six connections to a host, so a hidden tab lets go of its own.
  while (!stopped.signal.aborted && !document.hidden) {
    const query = new URLSearchParams(location.search)
    query.set("channel", watch?.channel ?? "")
    query.set("version", String(watch?.version ?? 0))
    let reply = await ask("wait", `?${query}`, LONGEST_WAIT_MS)
    const pushed = reply && !reply.error
    if (!reply && watch && !stopped.signal.aborted) {
      await pause(RETRY_MS)
      if (!stopped.signal.aborted)
        reply = await ask("act", location.search, PATIENCE_MS, { kind: "look" })
    }
    if (stopped.signal.aborted) return
    if (!outbox.length) notices.status(reply || !watch ? reply?.error : UNREACHABLE)
    if (reply?.screen) show(reply.screen)
    // With nothing to watch, the one request has shown whether the cookie comes back.
    if (!watch || reply?.cause === "NoCookie") return
    if (!pushed) await pause(reply ? POLL_MS - RETRY_MS : RETRY_MS)
  }
}

/** @param {(screen: Screen) => void} drawScreen */
export function start(drawScreen) {
  draw = drawScreen
  for (const action of recall(outboxKey()) ?? [])
    send(action).then(({ error }) => notices.refusal(error))
  show(JSON.parse(document.getElementById("screen")?.textContent ?? "{}"))
  if (!watch) listen()
  const wake = () => {
    if (!document.hidden) sending.abort()
    listen()
  }
  document.addEventListener("visibilitychange", wake)
  window.addEventListener("online", wake)
}
