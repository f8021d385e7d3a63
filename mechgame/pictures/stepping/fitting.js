// Makes a crowded picture fit the wall, as nobody can scroll a projector.

// The last is as small as the back row can read: 16 px at 1280x720.
const PERCENTS = [100, 92, 85, 79, 73, 68, 64, 60, 56]

/**
 * Shrinks the text as far as it stays readable, and only then cuts long names short.
 * @param {HTMLElement} screen
 */
export function fitToWall(screen) {
  const boxes = [screen, ...screen.querySelectorAll(".mg-picture")]
  const fits = () => boxes.every((box) => box.scrollHeight <= box.clientHeight + 1)
  delete screen.dataset.squeeze
  for (const percent of PERCENTS) {
    screen.style.fontSize = `${percent}%`
    if (fits()) return
  }
  for (const squeeze of ["plain", "narrow", "cut"]) {
    screen.dataset.squeeze = squeeze
    if (fits()) return
  }
}

/**
 * What is still too tall is shown a page at a time.
 * @param {HTMLElement} box
 * @returns {boolean} whether there was more to show
 */
export function pageDown(box) {
  const before = box.scrollTop
  if (box.scrollHeight - box.clientHeight > before + 2) box.scrollTop += 0.85 * box.clientHeight
  return box.scrollTop > before
}
