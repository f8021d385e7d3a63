// Building elements. Strings become text nodes, so a nickname can never become markup.

export function el(selector, ...parts) {
  const [name, ...classes] = selector.split(".")
  const node = document.createElement(name || "div")
  node.classList.add(...classes.filter(Boolean))
  for (const part of parts.flat(Infinity)) {
    if (part === null || part === undefined || part === false) continue
    if (typeof part !== "object" || part instanceof Node) node.append(part)
    else
      for (const [key, value] of Object.entries(part)) {
        if (key.includes("-") || key === "role") node.setAttribute(key, value)
        else node[key] = value
      }
  }
  return node
}

export const fill = (node, ...parts) => node.replaceChildren(...el("div", parts).childNodes)

export const button = (label, onclick, style = "", properties = {}) =>
  el(`button.mg-button.${style}`, { type: "button", onclick, ...properties }, label)

export function select(label, choices, value, onchange = null) {
  const options = choices.map(([key, text]) => el("option", { value: key }, text))
  const node = el("select.mg-input", { "aria-label": label }, options)
  if (value !== undefined) node.value = value
  if (onchange) node.onchange = () => onchange(node.value)
  return node
}

export const field = (label, control) => el("label.mg-field", el("span", label), control)

// Runs `draw` only when `identity` differs from last time, which keeps what people have typed.
export function whenChanged(node, identity, draw) {
  const written = JSON.stringify(identity ?? null)
  if (node.drawnFor === written) return
  node.drawnFor = written
  draw(node)
}

// For markup that the server built and escaped.
export const showHtml = (node, html) => whenChanged(node, html, () => (node.innerHTML = html ?? ""))

export const showError = (node, text) =>
  fill(node, text ? el("p.mg-notice.error", { role: "alert" }, text) : null)

export function countDown(node, secondsLeft) {
  clearInterval(node.ticking)
  node.hidden = typeof secondsLeft !== "number"
  if (node.hidden) return
  const end = performance.now() + 1000 * secondsLeft
  const draw = () => {
    const left = Math.max(0, Math.ceil((end - performance.now()) / 1000))
    node.textContent = `${Math.floor(left / 60)}:${String(left % 60).padStart(2, "0")}`
    if (!left) clearInterval(node.ticking)
  }
  node.ticking = setInterval(draw, 250)
  draw()
}
