// Streamlit sends a field only when it loses the focus, so a reload would lose the last one typed in.
import { findKeptField, keptFieldName, typeInto } from "./streamlit.js"
import { leaveNote, takeNote } from "./tab_storage.js"

const noteName = () => `typed:${location.pathname}`

export function keepLastTyped() {
  /** @type {HTMLInputElement | null} */
  let field = null
  addEventListener("input", ({ target }) => {
    if (keptFieldName(/** @type {Element} */ (target)))
      field = /** @type {HTMLInputElement} */ (target)
  })
  addEventListener("pagehide", () => {
    if (field?.isConnected) leaveNote(noteName(), [keptFieldName(field), field.value])
  })

  const note = takeNote(noteName())
  if (!note) return
  // The field may be on a tab that is opened later.
  const observer = new MutationObserver(restore)
  function restore() {
    const found = findKeptField(note[0])
    if (!found) return
    observer.disconnect()
    // The server's value is put in just after the field appears.
    setTimeout(() => found.value === note[1] || typeInto(found, note[1]), 50)
  }
  observer.observe(document.body, { childList: true, subtree: true })
  restore()
}
