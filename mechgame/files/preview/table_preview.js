// Shows previews of tables, and sends each correction that is made in them.

/**
 * @param {HTMLElement} root
 * @param {(action: object) => Promise<unknown>} send
 */
export function create(root, send) {
  /** @param {Element} control @param {object} action */
  const act = (control, action) =>
    send({ part: control.closest("[data-part]")?.getAttribute("data-part"), ...action })

  root.addEventListener("click", ({ target }) => {
    const change = target instanceof HTMLElement && target.dataset.change
    if (change) act(target, { change: JSON.parse(change) })
  })
  root.addEventListener("change", ({ target }) => {
    if (target instanceof HTMLTextAreaElement) act(target, { read_as: target.value })
    if (!(target instanceof HTMLSelectElement || target instanceof HTMLInputElement)) return
    const field = target instanceof HTMLSelectElement ? "role" : "detail"
    if (target.dataset.column)
      act(target, { column: +target.dataset.column, [field]: target.value })
    else if (field === "role") act(target, { change: JSON.parse(target.value) })
    else target.closest(".mg-preview")?.classList.toggle("unfolded")
  })

  let shown = ""
  /** @param {{ html: string }} data */
  return ({ html }) => {
    if (html === shown) return
    shown = html
    const restorers = [...root.querySelectorAll("[data-part]")].map(remember)
    root.innerHTML = html
    for (const restore of restorers) restore(root)
    showMarkedCell(root)
  }
}

/** @param {Element} root */
function showMarkedCell(root) {
  const cell = root.querySelector("tbody .marked") ?? root.querySelector(".marked")
  const box = cell?.closest(".mg-scroll")
  if (!cell || !box) return
  const hidden = cell.getBoundingClientRect().right - box.getBoundingClientRect().right
  if (hidden > 0) box.scrollBy(hidden + 8, 0)
}

/**
 * A correction draws the preview again, which must not lose a person's place in it.
 * @param {Element} old
 * @returns {(root: Element) => void}
 */
function remember(old) {
  const scrolled = old.querySelector(".mg-scroll")?.scrollLeft ?? 0
  const isOpen = old.querySelector("details")?.open
  const isUnfolded = old.querySelector(".unfolded")
  const focused = old.querySelector(":focus")?.getAttribute("data-key")
  return (root) => {
    const part = root.querySelector(`[data-part="${old.getAttribute("data-part")}"]`)
    /** @param {string} key @returns {HTMLElement | null | undefined} */
    const control = (key) => part?.querySelector(`[data-key="${key}"]`)
    if (isOpen) control("more")?.setAttribute("open", "")
    if (isUnfolded) control("unfold")?.click()
    part?.querySelector(".mg-scroll")?.scrollTo(scrolled, 0)
    if (focused) control(focused)?.focus({ preventScroll: true })
  }
}
