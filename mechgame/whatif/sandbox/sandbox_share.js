// The link that reopens this scenario and question.
import { button, el, field, fill, whenChanged } from "../../web/scripts/dom.js"

function linkBox({ base, query }) {
  if (!query) return el("p.mg-notice", "This is too large for a link. Share its file instead.")
  const value = `${base ? `${base}/what-if` : location.origin + location.pathname}?${query}`
  const box = el("input.mg-input", { value, readOnly: true, "aria-label": "Link", onfocus: () => box.select() })
  const copy = button("Copy", async () => {
    box.select()
    // A classroom's plain http address has no clipboard API.
    const copied = await (navigator.clipboard?.writeText(value).then(() => true, () => false) ?? document.execCommand("copy"))
    copy.textContent = copied ? "Copied" : "Copy it by hand"
  })
  return [el(".mg-toolbar", field("Link", box), copy), el("p.mg-note", "It holds the whole scenario, with everyone's name, report and true values.")]
}

export const create = (root) => (data) => whenChanged(root, data, () => fill(root, linkBox(data)))
