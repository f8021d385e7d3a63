// A player's page: the forms of a room.

import { createTrial } from "../../../experiments/trials/trial.js"
import { notices, send, start } from "../../../web/light_page/connection.js"
import { createScreen } from "../../../web/light_page/screen.js"
import { keepTyped } from "../../../web/light_page/storage.js"
import { button, el, field } from "../../../web/scripts/dom.js"
import { playForm, sendingForm } from "../../../web/scripts/form.js"
import { debriefPanel, showDebrief } from "./debrief.js"
import { checkPanel, noteRound, sendPlay } from "./round_notes.js"

function codeForm() {
  const looks = { autocapitalize: "characters", autocomplete: "off", spellcheck: false }
  const input = keepTyped(el("input.mg-input.code", looks), "code")
  const find = () => send({ kind: "look" }, `?${new URLSearchParams({ room: input.value })}`)
  return sendingForm("Find the room", find, field("Room code", input))
}

/** @param {{codes?: boolean}} form */
function nicknameForm({ codes }) {
  const input = keepTyped(el("input.mg-input", { autocomplete: "off", maxLength: 40 }), "nickname")
  async function ask() {
    notices.refusal((await send({ kind: "claim", text: input.value })).error)
  }
  const claim = button("That's me, on a new device: ask the host", ask, "wide", { hidden: true })
  async function join() {
    const reply = await send({ kind: "nickname", text: input.value })
    claim.hidden = reply.cause !== "TakenNameError"
    return reply
  }
  return [
    sendingForm("Join", join, field(codes ? "Nickname or personal code" : "Nickname", input)),
    claim,
  ]
}

/** @param {Parameters<typeof sendPlay>[0]} asked */
function questionForm(asked) {
  const { step, question } = asked
  /** @param {Parameters<typeof sendPlay>[1]} entry */
  async function seal(entry) {
    const reply = await sendPlay(asked, entry)
    if (!form.isConnected) notices.refusal(reply.error)
    return reply
  }
  const form = playForm(question, seal, /** @type {any} */ (`${step}:${location.search}`))
  return form
}

const draw = createScreen({
  code: codeForm,
  nickname: nicknameForm,
  play: questionForm,
  consent: ({ step, label }) =>
    sendingForm(label, () => send({ kind: "consent", experiment: step })),
  trial: (trial) => createTrial(trial, send),
})
document.querySelector(".mg-words")?.before(checkPanel)
document.querySelector(".mg-words")?.after(debriefPanel)
start((screen) => {
  draw(screen)
  showDebrief(/** @type {any} */ (screen).debrief)
  noteRound(/** @type {any} */ (screen).witness)
})
