// Connects Streamlit's component to a view: a module whose `create(root, send)` returns the
// function that draws each update. A view that delays its edits sends them at once when its root
// gets the event "leaving".
import { kitUrl } from "../../web/scripts/addresses.js"
import "../../web/charts/chart.js"
import "../../randomness/how_random/how_random.js"
import { keepLastTyped } from "./last_typed.js"
import { holdPresses } from "./leaving.js"
import { Outbox } from "./outbox.js"
import { onReconnection, onRun } from "./streamlit.js"
import { leaveNote, takeNote } from "./tab_storage.js"
import { Watcher } from "./watcher.js"

const styled = new Promise((resolve) => {
  const href = kitUrl("styles.css").href
  const link = Object.assign(document.createElement("link"), { rel: "stylesheet", href })
  link.onload = link.onerror = resolve
  document.head.append(link)
})

const mounted = new Map()

onReconnection(() => {
  for (const state of mounted.values()) {
    state.outbox.retry()
    state.watcher.follow(state.watch)
  }
})

onRun((running) => {
  for (const { outbox } of mounted.values()) running ? outbox.runStarted() : outbox.runEnded()
})

function sendEdits(state) {
  state.root?.dispatchEvent(new Event("leaving"))
  return state.outbox.busy
}

// A reload or the Back button cannot be held, so the edit waits for the view to return.
function keepUnsent(state) {
  sendEdits(state)
  if (state.outbox.lastEdit) leaveNote(state.noteName, state.outbox.lastEdit)
}

holdPresses(() => [...mounted].filter(([parent, state]) => parent.isConnected && sendEdits(state)).length > 0)
keepLastTyped()
addEventListener("pagehide", () => mounted.forEach(keepUnsent))

async function create(parent, state, view) {
  const [module] = await Promise.all([import(kitUrl(`${view}.js`)), styled])
  const root = Object.assign(document.createElement("div"), { className: "mg" })
  parent.append(state.root = root)
  const unsent = takeNote(state.noteName)
  if (unsent) await state.outbox.send(unsent, { lasting: true })
  return module.create(root, (action, options) => state.outbox.send(action, options))
}

export async function update(component) {
  const parent = component.parentElement
  let state = mounted.get(parent)
  if (!state) {
    state = {}
    state.outbox = new Outbox((action) => state.component.setTriggerValue("action", action))
    const wake = () => state.component.setTriggerValue("wake", Date.now())
    state.watcher = new Watcher(wake)
    state.drawing = create(parent, state, component.data.view)
    mounted.set(parent, state)
  }
  state.component = component
  state.noteName = `unsent:${component.data.key}:${location.pathname}${location.search}`
  if (!state.draw) state.outbox.receive(component.data.reply) // the first drawing may wait for it
  state.draw = await state.drawing
  if (mounted.get(parent) !== state) return
  const { data } = state.component
  state.draw(data)
  state.watcher.follow((state.watch = data.watch))
  state.outbox.receive(data.reply)
}

// Streamlit also cleans up after an update that the next one overtook, while the view still shows.
export async function dispose(parent) {
  const state = mounted.get(parent)
  if (!state || parent.isConnected) return
  mounted.delete(parent)
  state.outbox.close()
  keepUnsent(state)
  state.watcher.follow(null)
  state.root?.remove()
}
