// A player's page: the forms of a room.
import { button, el, field } from "../../ui/kit/dom.js"
import { playForm, sendingForm } from "../../ui/kit/form.js"
import { createTrial } from "../../ui/kit/trial.js"
import { notices, send, start } from "./connection.js"
import { createScreen } from "./screen.js"
import { keepTyped } from "./storage.js"
import { sendPlay, witness, witnessPanel } from "./witness.js"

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
document.querySelector(".mg-words")?.before(witnessPanel)
start((screen) => {
  draw(screen)
  witness(/** @type {any} */ (screen).witness)
})
