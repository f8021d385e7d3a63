// The scoreboard of a match, against the machine or a classmate.
import { el } from "../../web/scripts/dom.js"
import { Machine } from "../../randomness/model/machine.js"
import { Predictor } from "../../randomness/statistics/predictor.js"

// Returns a function from the players' moves to the bouts so far: [own, other, result].
export function referee(trial) {
  if (trial.condition === "machine") {
    const [predictor, bouts] = [trial.machine ? new Machine(trial.machine) : new Predictor(trial.opening), []]
    let guess = predictor.guess()
    return ([own]) => {
      for (const move of own.slice(bouts.length)) {
        bouts.push([move, guess, move === guess ? -1 : 1])
        predictor.observe(move)
        guess = predictor.guess()
      }
      return bouts
    }
  }
  return ([own, other]) =>
    own.slice(0, other.length).map((move, at) => [move, other[at], trial.payoffs[move][other[at]]])
}

export function scoreboard(trial, bouts, ahead) {
  const [player, second] = trial.players
  const machine = trial.condition === "machine"
  const rival = machine ? "The machine" : (trial.partner ?? "Your partner") + (trial.simulated ? " (simulated)" : "")
  const goal = (place) => trial.parity && el("small", place % 2 ? "wants odd" : "wants even")
  const side = (name, result, place) =>
    el("div", el("b", String(bouts.filter((bout) => bout[2] === result).length)), el("bdi", name), goal(place))
  let news = machine ? "Its guess is down." : "Play when you are ready."
  if (bouts.length) {
    const [own, other, result] = bouts[bouts.length - 1]
    const winner = result > 0 ? (second ? player.name : "you") : machine ? "the machine" : rival
    news = `${trial.labels[own]}, ${machine ? "and it guessed" : "against"} ${trial.labels[other]}: ${result ? `a point to ${winner}` : "a draw"}.`
  }
  let waiting = machine && bouts.length ? "Its next guess is down." : ""
  if (ahead > 0) waiting = `Waiting for ${trial.partner ?? "a partner to join"}…`
  if (ahead < 0) waiting = `Waiting for ${player.name}…`
  return [el(".mg-score", side(second ? player.name : "You", 1, player.place), side(rival, -1, player.place + 1)), el("p.mg-news", news), el("p.mg-note", waiting || "\u00a0")]
}
