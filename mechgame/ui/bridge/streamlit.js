// Only this script reads Streamlit's own markup. tests/server/test_internals.py guards it.

const CONNECTION = "data-test-connection-state"

/**
 * Streamlit drops what is sent while it is disconnected. Should it stop marking its state like
 * this, the repeats still come, only later.
 * @param {() => void} listener
 */
export function onReconnection(listener) {
  new MutationObserver(([{ target }]) => {
    if (/** @type {Element} */ (target).getAttribute(CONNECTION) === "CONNECTED") listener()
  }).observe(document.body, { subtree: true, attributeFilter: [CONNECTION] })
}

const SCRIPT = "data-test-script-state"
const ACTING = "[data-testid=stButton] button, [data-testid=stFormSubmitButton] button"
const DOWNLOAD = "[data-testid=stDownloadButton] button"
const CHOOSING =
  "[data-testid=stCheckbox] label, [data-testid=stRadio] label, [data-testid=stNumberInput] button, [role=option]"
const TYPED = "textarea, input:is([type=text], [type=number]):not([role=combobox])"
const KEPT = "st-key-kept-"

export const isRunning = () => document.querySelector(`[${SCRIPT}=running]`) !== null

/** @param {(running: boolean) => void} listener It is called when a run of the page starts or ends. */
export function onRun(listener) {
  new MutationObserver(() => listener(isRunning())).observe(document.body, {
    subtree: true,
    attributeFilter: [SCRIPT],
  })
}

/** @param {() => void} listener It is called when a Streamlit field is about to send a new value. */
export function onFieldChange(listener) {
  for (const [type, fields] of [
    ["change", TYPED],
    ["click", CHOOSING],
  ]) {
    const hear = (/** @type {Event} */ { target }) => {
      if (target instanceof Element && target.closest(fields) && !target.closest(".mg")) listener()
    }
    addEventListener(type, hear, true)
  }
}

/** @param {Element} control */
export const isActingButton = (control) => control.matches(ACTING)

/** @param {Element} control */
export const isDownload = (control) => control.matches(DOWNLOAD)

/**
 * @param {Element} field
 * @returns {string | undefined} Its name, if it is a box whose key came from `kept` in Python.
 */
export function keptFieldName(field) {
  const holder = field.matches(TYPED) ? field.closest(`[class*=${KEPT}]`) : null
  return [...(holder?.classList ?? [])].find((name) => name.startsWith(KEPT))
}

/**
 * @param {string} name
 * @returns {HTMLInputElement | null}
 */
export const findKeptField = (name) => document.querySelector(`.${CSS.escape(name)} :is(${TYPED})`)

/**
 * React ignores a value that is set in the ordinary way.
 * @param {HTMLInputElement} field
 * @param {string} text
 */
export function typeInto(field, text) {
  field.dispatchEvent(new FocusEvent("focusin", { bubbles: true }))
  Object.getOwnPropertyDescriptor(Object.getPrototypeOf(field), "value")?.set?.call(field, text)
  field.dispatchEvent(new Event("input", { bubbles: true }))
  setTimeout(() => {
    field.dispatchEvent(new Event("change", { bubbles: true }))
    field.dispatchEvent(new FocusEvent("focusout", { bubbles: true }))
  })
}
