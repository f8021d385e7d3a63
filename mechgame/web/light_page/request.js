// One request to the page's routes, which never waits for ever.
// The manual's page on the server has the protocol.

/**
 * @typedef {import("./screen.js").Screen} Screen
 * @typedef {{error?: string, cause?: string, screen?: Screen, [more: string]: any}} Reply
 */

const PAGE = location.pathname.split("/").pop()
const FETCH_MS = 30000

/** @param {number} ms */
export const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

/**
 * @param {"act" | "wait"} route
 * @param {string} search
 * @param {number} patience in milliseconds
 * @param {AbortController} control
 * @param {object} [action]
 * @returns {Promise<Reply | null>} null if mechgame did not answer
 */
export async function request(route, search, patience, control, action) {
  const timer = setTimeout(() => control.abort(), patience)
  try {
    const response = await fetch(`api/${route}/${PAGE}${search}`, {
      signal: control.signal,
      cache: "no-store",
      ...(action && {
        method: "POST",
        headers: { "content-type": "application/json" },
        body: JSON.stringify(action),
      }),
    })
    if (response.status === 204) return {}
    // A proxy or a Wi-Fi's login page may answer in mechgame's place.
    const reply = await response.json()
    return reply.done || reply.cause || reply.screen ? reply : null
  } catch {
    return null
  } finally {
    clearTimeout(timer)
  }
}

/** @type {(address: string) => Promise<string | null>} null if it did not arrive */
export function fetchText(address) {
  const control = new AbortController()
  setTimeout(() => control.abort(), FETCH_MS)
  return fetch(address, { signal: control.signal })
    .then((reply) => (reply.ok ? reply.text() : null))
    .catch(() => null)
}

/**
 * Returns the exports of the page's later script, or nothing if it did not arrive whole.
 * The page's policy names the script's hash, so the browser runs no altered copy.
 * @returns {Promise<any>}
 */
export async function laterScript() {
  const page = /** @type {{mechgameLater?: object}} */ (window)
  if (!page.mechgameLater) {
    const text = await fetchText(`api/script/${PAGE}`)
    if (text) document.head.append(Object.assign(document.createElement("script"), { text }))
  }
  return page.mechgameLater
}
