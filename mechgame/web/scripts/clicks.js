// The second half of a double click must not land on a control that the first half put there.

const DOUBLE_CLICK_MS = 500

let clickedAt = Number.NEGATIVE_INFINITY
/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer

// A click that a key made has no count, and no second half.
document.addEventListener(
  "click",
  (event) => {
    if (event.detail > 0) clickedAt = performance.now()
  },
  { capture: true },
)

/** Call it when the controls change. The page takes no pointer until a double click is over. */
export function ignoreSecondClick() {
  const left = clickedAt + DOUBLE_CLICK_MS - performance.now()
  if (left <= 0) return
  const { style } = document.body
  style.pointerEvents = "none"
  clearTimeout(timer)
  timer = setTimeout(() => style.removeProperty("pointer-events"), left)
}
