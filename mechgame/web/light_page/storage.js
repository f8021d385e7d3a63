// Storage that outlives a reload. Where a browser refuses it, only a reload can lose anything.

/**
 * @param {string} key
 * @returns {any} null where nothing is kept
 */
export function recall(key) {
  try {
    return JSON.parse(localStorage.getItem(`mechgame:${key}`) ?? "null")
  } catch {
    return null
  }
}

/**
 * @param {string} key
 * @param {unknown} value null forgets
 */
export function keep(key, value) {
  try {
    if (value === null) localStorage.removeItem(`mechgame:${key}`)
    else localStorage.setItem(`mechgame:${key}`, JSON.stringify(value))
  } catch {}
}

/**
 * Keeps a box's text, or a radio button's tick, for as long as the tab lives, so that the next
 * person does not find it.
 * @param {HTMLInputElement | HTMLTextAreaElement} input
 * @param {string} key
 */
export function keepTyped(input, key) {
  try {
    const kept = sessionStorage.getItem(`mechgame:${key}`)
    if (input instanceof HTMLInputElement && input.type === "radio")
      input.checked = input.value === kept
    else input.value = kept ?? ""
    input.addEventListener("input", () => sessionStorage.setItem(`mechgame:${key}`, input.value))
  } catch {}
  return input
}
