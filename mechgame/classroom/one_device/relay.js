// Pass the device: a cover screen for each person, then their form.
import { ignoreSecondClick } from "../../web/scripts/clicks.js"
import { button, el, fill, showError, whenChanged } from "../../web/scripts/dom.js"
import { playForm } from "../../web/scripts/form.js"

export function create(root, send) {
  const [seats, slot, exits, problem] = [el(".mg-chips"), el(".mg-relay"), el("div"), el("div")]
  root.append(seats, slot, exits, problem)

  // A screen reader reads what takes the focus, and a keyboard carries on from there.
  function show(heading, ...content) {
    const headline = el("p.mg-headline", { tabIndex: -1 }, heading)
    const first = !slot.firstChild
    ignoreSecondClick()
    fill(slot, headline, content)
    if (!first || document.activeElement === document.body) headline.focus({ preventScroll: first })
  }

  async function act(kind, { stage }) {
    ignoreSecondClick()
    showError(problem, (await send({ kind, stage })).error)
  }

  function cover({ step, turn }) {
    const form = () => playForm(turn.question, (entry) => send({ kind: "play", step, seat: turn.seat, ...entry }))
    const begin = () => show(el("bdi", turn.name), turn.note && el("p", turn.note), form())
    show(
      ["Pass the device to ", el("bdi", turn.name)],
      el("p", "Everyone else, look away. Each entry stays hidden until the reveal."),
      button("I have it", begin, "primary.wide"),
    )
  }

  const sealed = (data) =>
    show(
      data.summary,
      el("p", "The plays are sealed under the fingerprint ", el("span.mg-hash", data.fingerprint), "."),
      data.rolled && el("p.mg-note", "The computer rolled most of these numbers, so this is a coin toss again."),
      button(data.onward, () => act("advance", data), "primary.wide"),
    )

  // Neither way out can be undone, so each asks first. The form above keeps what is typed in it.
  function offerExits(data) {
    const offers = data.exits.map((exit, at) => button(exit.label, () => ask(exit, at), "quiet"))
    function ask({ kind, question, yes }, at) {
      const back = button("Keep playing", () => {
        ignoreSecondClick()
        offerExits(data)[at].focus()
      })
      const answers = el(".mg-toolbar", back, button(yes, () => act(kind, data), "primary"))
      ignoreSecondClick()
      fill(exits, el(".mg-notice.warning", { role: "alertdialog", "aria-label": question }, question, answers))
      back.focus()
    }
    fill(exits, el(".mg-toolbar", offers))
    return offers
  }

  return (data) => {
    const chip = ({ name, played, mark }) =>
      el(`span.mg-chip.${played ? "" : "faint"}`, el("bdi", name), played && "✓", mark && el("span.mg-mark", mark))
    fill(seats, data.seats.map(chip))
    whenChanged(slot, [data.stage, data.turn?.seat], () => {
      showError(problem, null)
      offerExits(data)
      data.turn ? cover(data) : sealed(data)
    })
  }
}
