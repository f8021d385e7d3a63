// The what-if page. The server holds the scenario in the address, and draws each answer.
import { button, el, fill, select, showError, showHtml, whenChanged } from "../../web/scripts/dom.js"
import { questionControls } from "./sandbox_controls.js"
import { createEditor } from "./sandbox_editor.js"

export function create(root, post) {
  const [starts, problem, remark, claim, twoRules, example, controls, refusal, body] = Array.from({ length: 9 }, () => el("div"))
  const shelf = el(".mg-sb-shelf", { hidden: true })
  const tabs = el(".mg-sb-tabs", { role: "group", "aria-label": "Questions" })
  const headline = el("p.mg-headline", { role: "status" })
  const certainty = el(".mg-sb-certainty")
  const result = el("section.mg-sb-result", { "aria-label": "The answer" }, controls, refusal, el(".mg-sb-answer", headline, certainty, body))
  const editor = createEditor(transmit, send)
  const opening = el(".mg-sb-example", el(".mg-label", "The round to ask about"), example)
  const columns = el(".mg-sb-columns", result, editor.node)
  root.classList.add("mg-sb")
  root.append(starts, shelf, problem, remark, claim, twoRules, el(".mg-sb-asking", tabs, opening), columns)
  root.addEventListener("leaving", editor.flush)
  let waiting = 0

  async function transmit(action, options) {
    result.ariaBusy = ++waiting > 0
    const reply = await post(action, options)
    result.ariaBusy = --waiting > 0
    return reply
  }

  async function send(action) {
    editor.flush()
    const reply = await transmit(action)
    fill(remark, action.kind === "switch" && reply.note && el("p.mg-notice", reply.note))
    if (reply.error) showError(columns.hidden ? remark : refusal, reply.error)
    else if (action.kind !== "ask") editor.reset()
    return reply
  }

  function showShelf(open) {
    shelf.hidden = !open
    starts.querySelector("[aria-expanded]").ariaExpanded = open
  }

  function drawStarts({ mechanisms, mechanism, presets, pairs, pair }) {
    const start = ([preset, title]) => button(title, () => (showShelf(false), send({ kind: "start", preset })), "quiet")
    const group = ([name, members, folded]) => el(folded ? "details" : "div", el(folded ? "summary" : ".mg-label", name), members.map(start))
    fill(shelf, presets.map(group))
    const toolbar = el(
      ".mg-toolbar",
      select("Mechanism", mechanisms, mechanism, (chosen) => send({ kind: "switch", mechanism: chosen })),
      button("Presets ▾", () => showShelf(shelf.hidden), "", { "aria-label": "Presets", "aria-expanded": !shelf.hidden }),
      pairs.length > 1 && select("Pair", [...pairs.entries()], pair, (chosen) => send({ kind: "pair", pair: chosen })),
    )
    fill(starts, toolbar)
  }

  function markTab(part) {
    for (const tab of tabs.children) tab.ariaPressed = tab.value === part
  }

  function drawAnswer(answer) {
    headline.textContent = answer.headline ?? ""
    showError(refusal, answer.error)
    const label = answer.exact ? "Exact" : "Partly simulated: “about” has a 95% interval"
    const harder = button("Work harder", () => send({ kind: "ask", deep: "1" }), "quiet", { title: "Takes a few seconds" })
    fill(certainty, answer.body && el(`span.${answer.exact ? "exact" : "simulated"}`, label), answer.improvable && harder)
    const unfolded = [...body.querySelectorAll("details[open] > summary")].map((summary) => summary.textContent)
    showHtml(body, answer.body)
    for (const summary of body.querySelectorAll("summary")) summary.parentNode.open = unfolded.includes(summary.textContent)
  }

  body.onclick = twoRules.onclick = async (event) => {
    const pressed = event.target.closest("[data-action]")
    if (!pressed) return
    const action = JSON.parse(pressed.dataset.action)
    await send(action)
    if (!action.asked) return
    body.querySelector(".tile.shown")?.focus({ preventScroll: true })
    body.querySelector(".mg-sb-round")?.scrollIntoView({ block: "nearest", behavior: "smooth" })
  }

  return (data) => {
    const { question, answer } = data
    whenChanged(starts, [data.mechanism, data.pairs, data.pair], () => drawStarts(data))
    whenChanged(tabs, data.parts, () => {
      const tab = ([part, title, summary]) => button([el("span", title), el("small", summary)], () => (markTab(part), send({ kind: "ask", part })), "", { value: part })
      fill(tabs, data.parts.map(tab))
    })
    markTab(data.opening ? null : question.part)
    root.classList.toggle("opening", Boolean(data.opening))
    columns.hidden = Boolean(data.opening)
    showHtml(example, data.opening)
    showHtml(twoRules, data.twoRules)
    showError(problem, data.problem)
    showHtml(claim, data.claim)
    whenChanged(controls, [data.identity, question], () => {
      const focused = controls.contains(document.activeElement) && document.activeElement.ariaLabel
      fill(controls, questionControls(data, send))
      if (focused) [...controls.querySelectorAll("[aria-label]")].find((node) => node.ariaLabel === focused)?.focus()
    })
    drawAnswer(answer)
    editor.draw(data)
  }
}
