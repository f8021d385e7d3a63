// One player's form, sized for a thumb. Each part gives its element and reads its answer.
import { button, el, field, fill, showError } from "./dom.js"
import { NUMERIC, reduction, roll } from "./numbers.js"

const LARGEST_KEYPAD = 6

function picker({ kind, prompt, choices, stake, worth }) {
  const single = kind !== "ranking"
  let picks = []
  const rows = choices.map(([id, name]) => {
    const rank = el("span.mg-rank", { "aria-hidden": true })
    return { id, rank, node: button([rank, el("bdi", name), worth && el("b.mg-worth", worth[id])], () => toggle(id), "choice") }
  })
  function toggle(id) {
    if (single) picks = [id]
    else picks = picks.includes(id) ? picks.filter((pick) => pick !== id) : [...picks, id]
    for (const row of rows) {
      const place = picks.indexOf(row.id)
      row.node.ariaPressed = place >= 0
      row.rank.textContent = place < 0 ? "" : single ? "✓" : place + 1
    }
  }
  const hints = [!single && "Tap them in order, best first. Tap again to undo.", stake].filter(Boolean)
  const help = hints.length > 0 && el("p.mg-note", hints.join(" "))
  return {
    node: el(".mg-question", el("p.mg-prompt", prompt), help, el(".mg-choices", rows.map((row) => row.node))),
    save: () => picks,
    restore: (saved) => saved.forEach(toggle),
    read() {
      if (!picks.length) throw new Error(single ? "Tap one first." : "Tap at least one.")
      return kind === "eliminate" ? { eliminate: picks[0] } : { ranking: picks }
    },
  }
}

function quantities({ kind, prompt, choices, stake, worth }) {
  const labels = kind === "times" ? choices.map(([id, name]) => [`Time for ${name}`, worth && el("b.mg-worth", ` (${worth[id]})`)]) : ["Your location"]
  const inputs = labels.map(() => el("input.mg-input", { ...NUMERIC, inputMode: "decimal" }))
  return {
    node: el(".mg-question", el("p.mg-prompt", prompt), stake && el("p.mg-note", stake), labels.map((label, i) => field(label, inputs[i]))),
    save: () => inputs.map((input) => input.value),
    restore: (saved) => saved.forEach((text, at) => (inputs[at].value = text)),
    read: () => (kind === "times" ? { times: inputs.map((i) => i.value) } : { location: inputs[0].value }),
  }
}

function keypad(range, label) {
  let value = ""
  const keys = Array.from({ length: Number(range.bound) }, (_, n) => button(String(n), () => set(String(n), false), "key"))
  function set(text, rolled) {
    value = text
    entry.rolled = rolled
    keys.forEach((key) => (key.ariaPressed = key.textContent === text))
  }
  const group = el(".mg-keys", { role: "group", "aria-label": label }, keys)
  const entry = { node: el(".mg-field", el("span", label), group), set, value: () => value }
  return entry
}

function typedNumber(range, label) {
  const input = el(range.digits ? "textarea.mg-input.digits" : "input.mg-input", NUMERIC)
  const status = el("p.mg-note")
  function set(text, rolled) {
    if (input.value !== text) input.value = text
    entry.rolled = rolled
    if (range.digits) status.textContent = reduction(text, range)
  }
  // Editing a rolled number does not make it one's own, but starting again does.
  input.oninput = () => set(input.value, entry.rolled && input.value.length > 1)
  const entry = { node: el("div", field(label, input), status), set, value: () => input.value }
  set("", false)
  return entry
}

function numbers({ kind, choices, why, numbers: ranges }) {
  const asked = ranges.filter((range) => range.bound !== "1")
  const entries = asked.map((range, index) => {
    let name = asked.length > 1 ? `Number ${index + 1}` : "Your number"
    if (kind === "times") name = `Bit for ${choices[index][1]}`
    const small = Number(range.bound) <= LARGEST_KEYPAD
    return (small ? keypad : typedNumber)(range, `${name}: ${range.hint}`)
  })
  const rollAll = () => entries.forEach((entry, index) => entry.set(roll(asked[index]), true))
  return {
    node: asked.length > 0 && el(
      ".mg-question",
      el("p.mg-prompt", "Be as unpredictable as you can"),
      why && el("p.mg-note", why),
      entries.map((entry) => entry.node),
      button("Roll for me", rollAll, "quiet"),
    ),
    read: () => ({ numbers: ranges.map((range) => entries[asked.indexOf(range)]?.value() ?? "0") }),
    save: () => entries.map((entry) => [entry.value(), entry.rolled]),
    restore: (saved) => saved.forEach((own, at) => entries[at].set(...own)),
    rolled: () => entries.some((entry) => entry.rolled),
  }
}

// A form that calls `submit`, and shows the reply's error without losing what was typed.
export function sendingForm(label, submit, ...content) {
  const problem = el("div")
  const send = el("button.mg-button.primary.wide", { type: "submit" }, label)
  async function onsubmit(event) {
    event.preventDefault()
    if (send.disabled) return
    send.disabled = true
    fill(send, "Sending…")
    try {
      showError(problem, (await submit()).error)
    } catch (error) {
      showError(problem, error.message)
    }
    send.disabled = false
    fill(send, label)
  }
  return el("form.mg-form", { onsubmit, noValidate: true }, content, el(".mg-send", problem, send))
}

// Keeps a half-filled form across a reload of this tab. Some browsers refuse storage.
function remember(form, parts, identity) {
  try {
    const kept = JSON.parse(sessionStorage.getItem("mechgame:form"))
    if (kept?.identity === identity) parts.forEach((part, at) => part.restore(kept.parts[at]))
    const save = () => sessionStorage.setItem("mechgame:form", JSON.stringify({ identity, parts: parts.map((part) => part.save()) }))
    form.oninput = form.onclick = save
  } catch {}
}

// A shared device gives no `identity`, as the next person must not find the entry.
export function playForm(question, submit, identity = null) {
  const report = { none: null, location: quantities, times: quantities }[question.kind]
  const game = numbers(question)
  const parts = [report === null ? null : (report ?? picker)(question), game].filter(Boolean)
  const play = () => submit({ answer: Object.assign({}, ...parts.map((part) => part.read())), rolled: game.rolled() })
  const form = sendingForm("Seal my play", play, parts.map((part) => part.node))
  if (identity) remember(form, parts, identity)
  return form
}
