// Connects Streamlit's component to a view: a module whose `create(root, send)` returns the
// function that draws each update.
import "./chart.js"
import "./how_random.js"
import { Outbox } from "./outbox.js"
import { onReconnection } from "./streamlit.js"
import { Watcher } from "./watcher.js"

const styled = new Promise((resolve) => {
  const href = new URL("styles.css", import.meta.url).href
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

async function create(parent, state, view) {
  const [module] = await Promise.all([import(`./${view}.js`), styled])
  const root = Object.assign(document.createElement("div"), { className: "mg" })
  parent.append(state.root = root)
  return module.create(root, (action) => state.outbox.send(action))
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
  state.watcher.follow(null)
  await state.drawing
  state.root.remove()
}
