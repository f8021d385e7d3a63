// Notes that outlive a reload of this tab. Where a browser refuses storage, there are none.
// They are needed because a reload and the Back button cannot be made to wait for the server.

/**
 * @param {string} name
 * @param {unknown} value
 */
export function leaveNote(name, value) {
  try {
    sessionStorage.setItem(`mechgame:${name}`, JSON.stringify(value))
  } catch {}
}

/**
 * @param {string} name
 * @returns {any} The note, which is then gone, or null.
 */
export function takeNote(name) {
  try {
    const written = sessionStorage.getItem(`mechgame:${name}`)
    sessionStorage.removeItem(`mechgame:${name}`)
    return JSON.parse(written ?? "null")
  } catch {
    return null
  }
}
