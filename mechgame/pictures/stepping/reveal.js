// Steps through a result's frames in the browser, without asking the server.
import { button, el, fill, showHtml, whenChanged } from "../../web/scripts/dom.js"
import { pageDown } from "./fitting.js"

const KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } // clickers send the Page keys

export function create(root, _send, onStep = () => {}) {
  const chapters = el(".mg-chapters")
  const headline = el("p.mg-headline")
  const caption = el("p.mg-caption", { "aria-live": "polite" })
  const picture = el(".mg-picture")
  const closing = el(".mg-closing")
  const position = el("span.mg-note")
  const back = button("Back", () => show(at - 1))
  const next = button("", () => pageDown(picture) || show(at === last() ? 0 : at + 1))
  const box = el(
    ".mg-reveal",
    { tabIndex: 0, role: "group", "aria-label": "The reveal, step by step" },
    el(".mg-reveal-bar", chapters, el(".mg-stepper", position, back, next)),
    [headline, caption, picture, closing],
  )
  root.append(box)
  let data, at
  let shown = { round: null, through: 0 } // how far this screen has got with a live round
  const last = () => data.frames.length - 1

  function show(index) {
    at = Math.max(0, Math.min(last(), index))
    const frame = data.frames[at]
    const ended = at === last()
    const result = data.result ?? last()
    shown = { round: data.round, through: ended ? Infinity : at }
    headline.textContent = at === result ? data.headline : (frame.headline ?? "")
    caption.textContent = frame.caption
    whenChanged(caption, [data.identity, at], () => (picture.scrollTop = 0))
    showHtml(picture, frame.picture)
    showHtml(closing, ended ? data.closing : "")
    position.textContent = `${at + 1}/${last() + 1}`
    back.disabled = at === 0
    next.textContent = ended ? "Replay" : "Next"
    next.classList.toggle("primary", !ended)
    box.classList.toggle("single", last() === 0)
    for (const tab of chapters.children) tab.ariaCurrent = tab.textContent === frame.chapter
    onStep({ reveal: data.identity, frame: at, atResult: at >= result })
  }

  function press(event) {
    if (!KEYS[event.key] || event.target.matches("input, select, textarea")) return
    event.preventDefault()
    if (KEYS[event.key] < 0 || !pageDown(picture)) show(at + KEYS[event.key])
  }

  const draw = (update) => {
    data = update
    const titles = data.frames.map((frame) => frame.chapter)
    whenChanged(chapters, titles, () =>
      fill(chapters, [...new Set(titles)].map((name) => button(name, () => show(titles.indexOf(name)), "tab"))),
    )
    whenChanged(box, data.identity, () => {
      at = data.seen > 0 && shown.round === data.round ? Math.min(shown.through, data.seen) : data.start
    })
    show(at)
  }
  box.onkeydown = (event) => (event.stopPropagation(), press(event))
  return Object.assign(draw, { press })
}
