// A press that could take a view away, or act on what it holds, waits until the server has every
// edit made before it. It is then made again. A download also waits for the page to be redrawn.
// The reason is that Streamlit cannot deliver an action once its view has gone.
import { isActingButton, isDownload, isRunning, onFieldChange, onRun } from "./streamlit.js"

const CONTROLS = "button, a[href], [role=tab], [role=radio]"
// Some of Streamlit's controls act on the way down, so every part of a press is held back.
const PARTS = ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "keydown"]
const CHECK_MS = 25
// A field that is changed and changed back starts no run.
const RUN_STARTS_MS = 2500
// The run that ends after a change is the change's own, unless the two crossed.
const NEXT_RUN_MS = 400
// The page must stay usable when the server does not answer.
const LONGEST_HOLD_MS = 20000

/**
 * @param {Event} event
 * @returns {HTMLElement | null}
 */
function pressedControl(event) {
  const { target, type, key, ctrlKey, metaKey } = /** @type {KeyboardEvent} */ (event)
  if (!event.isTrusted || ctrlKey || metaKey || !(target instanceof Element)) return null
  if (type === "keydown" && key !== "Enter" && key !== " ") return null
  /** @type {HTMLElement | null} */
  const control = target.closest(CONTROLS)
  // A view sends its own buttons' actions in order, and a new tab leaves this one as it is.
  return control?.matches(".mg button, [target=_blank]") ? null : control
}

/** @param {() => boolean} sendEdits It sends the views' edits, and says if any is unanswered. */
export function holdPresses(sendEdits) {
  /** @type {Set<HTMLElement>} */
  const held = new Set()
  /** @type {HTMLElement | null} */
  let goingDown = null
  let runDueBy = 0
  onFieldChange(() => {
    runDueBy = performance.now() + RUN_STARTS_MS
  })
  onRun((running) => {
    runDueBy = running ? 0 : Math.min(runDueBy, performance.now() + NEXT_RUN_MS)
  })

  /** @param {HTMLElement} control */
  function mustWait(control) {
    if (sendEdits()) return true
    // Streamlit sends its own fields along with a button, but not with a link or a download.
    const isRunDue = performance.now() < runDueBy
    return isDownload(control) ? isRunDue || isRunning() : isRunDue && control.matches("a")
  }

  async function release() {
    const deadline = performance.now() + LONGEST_HOLD_MS
    document.body.classList.add("mg-waiting")
    for (const control of held) {
      // The check must pass twice in a row, as one reply may set off another action or run.
      for (let passes = 0; passes < 2 && performance.now() < deadline; ) {
        await new Promise((resolve) => setTimeout(resolve, CHECK_MS))
        passes = mustWait(control) ? 0 : passes + 1
      }
      held.delete(control)
      control.click()
    }
    document.body.classList.remove("mg-waiting")
  }

  /** @param {Event} event */
  function hear(event) {
    const control = pressedControl(event)
    if (!control) return
    const { type, detail } = /** @type {UIEvent} */ (event)
    const isRepeat = type === "click" && detail > 1 && isActingButton(control)
    const waits = () => held.size > 0 || mustWait(control)
    const isLast = type === "click" || type === "keydown"
    if (type === "pointerdown") goingDown = waits() ? control : null
    // A field is sent as it loses the focus, which is after the pointer has gone down.
    if (!isRepeat && goingDown !== control && !(isLast && waits())) return
    event.stopImmediatePropagation()
    if (!isLast) return
    event.preventDefault()
    goingDown = null
    if (isRepeat || held.has(control)) return
    held.add(control)
    if (held.size === 1) release()
  }

  for (const type of PARTS) addEventListener(type, hear, true)
}
