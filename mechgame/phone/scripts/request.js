// One request to the page's routes, which never waits for ever. docs/hosting.md has the protocol.

/**
 * @typedef {import("./screen.js").Screen} Screen
 * @typedef {{error?: string, cause?: string, screen?: Screen, [more: string]: any}} Reply
 */

const PAGE = location.pathname.split("/").pop()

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
