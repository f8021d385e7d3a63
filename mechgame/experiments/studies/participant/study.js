// A participant's page: consent, the parts of a study, and its closing questions.

import { notices, send, start } from "../../../web/light_page/connection.js"
import { createScreen } from "../../../web/light_page/screen.js"
import { keepTyped } from "../../../web/light_page/storage.js"
import { ignoreSecondClick } from "../../../web/scripts/clicks.js"
import { button, el, fill } from "../../../web/scripts/dom.js"
import { sendingForm } from "../../../web/scripts/form.js"
import { createTrial } from "../../trials/trial.js"
import { attention, watchAttention } from "./attention.js"

const WITHDRAWING =
  "Withdraw for good? Your moves and answers are deleted, and you cannot begin again."

/** @param {{title: string, text: string, summary: string}} study */
function consentForm({ title, text, summary }) {
  const node = el("div")
  function ask() {
    ignoreSecondClick()
    fill(
      node,
      el("h1.mg-headline", { dir: "auto" }, title),
      el("p.mg-consent", { dir: "auto" }, text),
      el("p.mg-note", summary),
      sendingForm("I agree: take part", () => send({ kind: "consent" })),
      button("I decline", decline, "wide"),
    )
  }
  // The server is not told, so that it has nothing to store.
  function decline() {
    const words = "Nothing about you has been stored. You can close this page."
    ignoreSecondClick()
    const back = button("I have changed my mind", ask, "quiet")
    fill(node, el("h1.mg-headline", "You have declined"), el("p", words), back)
  }
  ask()
  return node
}

/** @param {{part: number, participant: string, hidden: number}} trial */
function trialForm(trial) {
  watchAttention(trial.participant, trial.hidden)
  /** @param {{start: number, moves: unknown[]}} batch */
  const sendMoves = ({ start, moves }) =>
    send({ kind: "moves", part: trial.part, start, moves, ...attention })
  return createTrial(trial, sendMoves)
}

/** @param {{step: string, longest: number, questions: {text: string, choices: string[]}[]}} asked */
function questionsForm({ step, longest, questions }) {
  /** @type {(choice: string, at: number) => Node} */
  const radio = (choice, at) => {
    const input = el("input", { type: "radio", name: `q${at}`, value: choice })
    return el("label", keepTyped(input, `${step}:${at}`), el("bdi", choice))
  }
  /** @type {(text: string, at: number) => Node} */
  const box = (text, at) => {
    const looks = { name: `q${at}`, maxLength: longest, rows: 3, "aria-label": text }
    return keepTyped(el("textarea.mg-input", looks), `${step}:${at}`)
  }
  const fields = questions.map(({ text, choices }, at) =>
    el(
      "fieldset.mg-closing",
      el("legend", { dir: "auto" }, text),
      choices.length ? choices.map((choice) => radio(choice, at)) : box(text, at),
    ),
  )
  function finish() {
    const given = new FormData(form)
    // A form sends a line break as two characters, which its box counted as one.
    const read = (/** @type {string} */ name) => String(given.get(name) ?? "").replaceAll("\r", "")
    return send({ kind: "answers", answers: questions.map((_, at) => read(`q${at}`)) })
  }
  /** @type {HTMLFormElement} */
  const form = sendingForm("Finish", finish, fields)
  return form
}

document.addEventListener("click", async ({ target }) => {
  if (target instanceof Element && target.matches(".mg-withdraw") && confirm(WITHDRAWING))
    notices.refusal((await send({ kind: "withdraw" })).error)
})

// Enter starts a part, so that hands can stay on the keys.
document.addEventListener("keydown", (event) => {
  const begin = document.querySelector(".mg-trial > .primary")
  const onControl = event.target instanceof Element && event.target.matches("button, a")
  if (event.key === "Enter" && !onControl && begin instanceof HTMLElement) begin.click()
})

// Another tab may have carried on meanwhile, or the study may have closed.
document.addEventListener("visibilitychange", () => {
  if (!document.hidden && document.querySelector(".mg-trial")) send({ kind: "look" })
})

start(createScreen({ consent: consentForm, trial: trialForm, questions: questionsForm }))
