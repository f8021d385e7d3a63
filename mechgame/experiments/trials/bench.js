// An experiment on one device: who is next, then their trials.
import { el, field, fill, showHtml, whenChanged } from "../../web/scripts/dom.js"
import { sendingForm } from "../../web/scripts/form.js"
import { createTrial } from "./trial.js"

function namesForm({ count, invitation, label }, send) {
  const inputs = Array.from({ length: count }, () => el("input.mg-input", { autocomplete: "off", maxLength: 40 }))
  const fields = inputs.map((input, at) => field(count > 1 ? `Nickname of player ${at + 1}` : "Nickname", input))
  const enrol = () => send({ kind: "names", names: inputs.map((input) => input.value) })
  return sendingForm(label, enrol, el(".mg-words", { innerHTML: invitation }), el(".mg-question", fields))
}

export function create(root, send) {
  const [words, slot] = [el("div"), el("div")]
  root.classList.add("mg-bench")
  root.append(words, slot)
  return ({ html, form }) => {
    showHtml(words, html)
    // Moves are not saved up here, as the experiment can be ended on this very screen.
    whenChanged(slot, form?.step, () => fill(slot, form && (form.type === "names" ? namesForm(form, send) : createTrial(form, send, 0))))
    slot.firstChild?.update?.(form)
  }
}
