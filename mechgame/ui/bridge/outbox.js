// Sends actions one at a time, and repeats each until the server's reply names it.
//
// Streamlit throws away a reply that is not yet sent when the next request comes. A hall of phones
// that repeated briskly would therefore never be answered, so the repeats back off.
export const PATIENCE_MS = 10000
const CROSSED_MS = 1500

export class Outbox {
  #queue = []
  #timer = null
  #sentAt = 0
  #closed = false

  constructor(transmit) {
    this.transmit = transmit
  }

  // Resolves with the reply, which has an `error` if the action was refused.
  // An action that is `lasting` holds a whole edit, and may safely be sent again after a reload.
  send(action, { lasting = false } = {}) {
    const id = crypto.getRandomValues(new Uint32Array(2)).join("-")
    return new Promise((resolve) => {
      // A whole edit replaces one that is still waiting, so that quick clicks leave no backlog.
      const waiting = this.#queue.length > 1 && this.#queue[this.#queue.length - 1]
      const replaced = lasting && waiting.lasting && waiting.action.kind === action.kind && this.#queue.pop()
      const answer = (reply) => (replaced && replaced.resolve(reply), resolve(reply))
      this.#queue.push({ action: { ...structuredClone(action), id }, lasting, resolve: answer })
      if (this.#queue.length === 1) this.#flush()
    })
  }

  get busy() {
    return this.#queue.length > 0
  }

  get lastEdit() {
    return this.#queue.filter(({ lasting }) => lasting).pop()?.action
  }

  receive(reply) {
    if (!this.#queue.length) return
    if (reply?.id === this.#queue[0].action.id) this.#queue.shift().resolve(reply)
    // An update that ignores the action follows a reconnection, unless the two merely crossed.
    else if (performance.now() - this.#sentAt < CROSSED_MS) return this.#repeat(CROSSED_MS)
    this.#flush()
  }

  retry() {
    this.#repeat(CROSSED_MS * Math.random())
  }

  // A run that is overtaken can lose its action, and no update then tells of it.
  runEnded() {
    if (this.busy) this.#repeat(CROSSED_MS)
  }

  runStarted() {
    if (this.busy) this.#repeat(PATIENCE_MS * (1 + Math.random()))
  }

  close() {
    this.#closed = true
    clearTimeout(this.#timer)
  }

  #repeat(after, patience = PATIENCE_MS) {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(() => this.#flush(patience), after)
  }

  #flush(patience = PATIENCE_MS) {
    clearTimeout(this.#timer)
    if (!this.#queue.length || this.#closed) return
    this.#sentAt = performance.now()
    this.transmit(this.#queue[0].action)
    this.#repeat(patience * (1 + Math.random()), Math.min(2 * patience, 4 * PATIENCE_MS))
  }
}
