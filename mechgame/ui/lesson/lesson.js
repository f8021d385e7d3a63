// The lesson: one playable step per screen. A step's `play(stage, tell, data)` fills the stage, and
// calls `tell` with its idea once the visitor has met it in play.
import { button, el, fill, whenChanged } from "../../web/scripts/dom.js"
import { coin, parity } from "./lesson_coin.js"
import { gameFirst, gameLast, interleaved } from "./lesson_methods.js"
import { onward } from "./lesson_onward.js"
import { sealing } from "./lesson_sealing.js"
import { equilibrium, oneUniform, sum } from "./lesson_sum.js"

const STEPS = [coin, parity, sum, oneUniform, equilibrium, gameFirst, gameLast, interleaved, sealing, onward]
const KEYS = { ArrowRight: 1, PageDown: 1, ArrowLeft: -1, PageUp: -1 } // clickers send the Page keys

function stepInAddress() {
  const wanted = new URLSearchParams(location.search).get("step")
  return Math.max(0, STEPS.findIndex(({ key }) => key === wanted))
}

export function create(root) {
  root.classList.add("mg-ls-root")
  let data, at

  function move(index) {
    if (!STEPS[index]) return
    const address = new URL(location.href)
    address.searchParams.set("step", STEPS[index].key)
    history.replaceState(history.state, "", address)
    show(index)
    root.querySelector("h1").focus({ preventScroll: true })
    root.scrollIntoView({ block: "start" })
  }

  function show(index) {
    at = index
    const step = STEPS[at]
    const [stage, idea] = [el(".mg-ls-stage"), el(".mg-ls-idea", { "aria-live": "polite" })]
    const next = STEPS[at + 1] && button("Next", () => move(at + 1))
    const dot = ({ title }, place) =>
      el(`button.${place < at ? "done" : ""}`, { type: "button", title, "aria-label": `Step ${place + 1}: ${title}`, "aria-current": place === at, onclick: () => move(place) })
    function tell(lead, words) {
      whenChanged(idea, [lead, words], () => fill(idea, el("p", el("b", lead), " ", words)))
      next?.classList.add("primary")
    }
    fill(
      root,
      el(
        `.mg-ls.${step.key}`,
        el("nav.mg-ls-dots", { "aria-label": "Steps" }, STEPS.map(dot)),
        el("header", el(".mg-label", `${at + 1} of ${STEPS.length}`, step.kicker && ` · ${step.kicker}`), el("h1", { tabIndex: -1 }, step.title), el("p", step.setup)),
        [stage, idea],
        el(".mg-ls-steps", button("Back", () => move(at - 1), "", { disabled: at === 0 }), next && button("Start over", () => show(at), "quiet"), next),
      ),
    )
    step.play(stage, tell, data)
  }

  function press(event) {
    if (!root.isConnected) return document.removeEventListener("keydown", press)
    if (!KEYS[event.key] || event.altKey || event.metaKey || event.ctrlKey) return
    event.preventDefault()
    move(at + KEYS[event.key])
  }
  document.addEventListener("keydown", press)

  return (update) => {
    data = update
    if (at === undefined) show(stepInAddress())
  }
}
