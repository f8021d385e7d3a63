// The guesser of mechgame/randomness/statistics/predictor.py, here so that a guess is down before each tap
// however slow the network. The server works out the same guesses for the record.
const LONGEST_CONTEXT = 4

export class Predictor {
  #recent = []
  #counts = new Map()
  #favourites = new Map()
  #records = Array(LONGEST_CONTEXT + 1).fill(0)

  constructor(opening) {
    this.opening = opening
  }

  guess() {
    return this.#guesses()[this.#records.indexOf(Math.max(...this.#records))]
  }

  observe(move) {
    this.#guesses().forEach((guess, order) => (this.#records[order] += guess === move))
    for (let start = 0; start <= this.#recent.length; start++) {
      const context = this.#recent.slice(start).join()
      const count = (value) => this.#counts.get(`${context}>${value}`) ?? 0
      this.#counts.set(`${context}>${move}`, count(move) + 1)
      if (count(move) >= count(this.#favourites.get(context))) this.#favourites.set(context, move)
    }
    this.#recent = [...this.#recent, move].slice(-LONGEST_CONTEXT)
  }

  #guesses() {
    const guesses = [this.#favourites.get("") ?? this.opening]
    for (let order = 1; order <= LONGEST_CONTEXT; order++) {
      const known = order <= this.#recent.length ? this.#favourites.get(this.#recent.slice(-order).join()) : null
      guesses.push(known ?? guesses[order - 1])
    }
    return guesses
  }
}
