// All that scripts read of Streamlit's own markup. tests/server/test_internals.py guards it.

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
