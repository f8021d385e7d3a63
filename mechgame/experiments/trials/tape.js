// One player's moves. They count at once, reach the server in batches, and outlive a reload.
const RETRY_MS = 3000

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

function remembered(key, unsent) {
  try {
    if (unsent === undefined) return JSON.parse(localStorage.getItem(key))
    unsent.moves.length ? localStorage.setItem(key, JSON.stringify(unsent)) : localStorage.removeItem(key)
  } catch {} // some browsers refuse storage, and then only a reload can lose a move
}

export class Tape {
  #unsent = []
  #sending = false

  // `send(start, moves)` resolves with the server's reply, and `report(error)` follows each.
  constructor(key, stored, send, report) {
    Object.assign(this, { key: `mechgame:${key}`, values: [...stored], send, report })
    const kept = remembered(this.key)
    if (kept?.start <= stored.length) kept.moves.slice(stored.length - kept.start).forEach((move) => this.add(move))
  }

  add(move, pause = 0) {
    this.values.push(move[0])
    this.#unsent.push(move)
    this.#remember()
    if (!this.#sending) this.#flush(pause)
  }

  // The server's moves win, as another tab or a simulated partner may have added some.
  follow(stored) {
    if (!this.#unsent.length && stored.length >= this.values.length) this.values = [...stored]
  }

  get #start() {
    return this.values.length - this.#unsent.length
  }

  #remember() {
    remembered(this.key, { start: this.#start, moves: this.#unsent })
  }

  async #flush(pause) {
    this.#sending = true
    while (this.#unsent.length) {
      await sleep(pause)
      const count = this.#unsent.length
      const reply = await this.send(this.#start, this.#unsent)
      if (reply.cause === "StorageError") pause = RETRY_MS
      else if (reply.error) [this.values, this.#unsent] = [this.values.slice(0, this.#start), []]
      else this.#unsent.splice(0, count)
      this.#remember()
      this.report(reply.error)
    }
    this.#sending = false
  }
}
