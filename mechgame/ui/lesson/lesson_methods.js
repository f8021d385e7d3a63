// The three ways to put the game inside a mechanism. Every outcome comes from the server's engine.
import { button, el } from "../../web/scripts/dom.js"
import { below, keypad, paint, says, token, total, upTo, working } from "./lesson_parts.js"

const wishes = (rankings) =>
  el(".mg-ls-wishes", Object.entries(rankings).map(([name, ranking]) => el("span", el("b", name), ranking.join(" › "))))

// One sealed round among you and the simulated others.
function round(names, modulus, yours) {
  const numbers = names.map((_, seat) => (yours === null ? null : seat ? below(modulus) : yours))
  const tokens = el(".mg-ls-row.small", names.map((name, seat) => token(name, numbers[seat], seat ? "" : "you")))
  return { numbers, tokens, residue: yours === null ? null : total(numbers) % modulus }
}

export const gameFirst = {
  key: "game-first",
  kicker: "The first of three methods",
  title: "Game first",
  setup: "Three of you share a house. Who picks a room first? There are six possible orders, so play for one of them.",
  play(stage, tell, { examples: { rankings, priority } }) {
    const names = Object.keys(rankings)
    function draw(yours = null) {
      const { numbers, tokens, residue } = round(names, priority.length, yours)
      const outcome = priority[residue]
      const order = ({ order }, index) => el(`span.${index === residue ? "chosen" : ""}`, el("b", String(index)), order.join(", "))
      const turn = (name, place) => el("span", { style: `--turn:${place}` }, `${name} → `, el("b", outcome.assignment[name].join()))
      paint(
        stage,
        wishes(rankings),
        el(".mg-ls-orders", priority.map(order)),
        tokens,
        says(outcome ? working(numbers, priority.length) : "Their numbers are sealed. Pick yours."),
        el(".mg-ls-turns", outcome?.order.map(turn)),
        keypad(priority.length, draw, yours),
      )
      if (outcome) tell("Play first, then run the old rule.", "The remainder names an order, and everyone takes the best room left, just as after a lottery. The same trick breaks ties for school places.")
    }
    draw()
  },
}

export const gameLast = {
  key: "game-last",
  kicker: "The second method",
  title: "Game last",
  setup: "Another way to share the house. Everyone “eats” their best remaining room at the same speed, and what you eat is your chance of getting it.",
  play(stage, tell, { examples: { rooms, rankings, serial } }) {
    const names = Object.keys(rankings)
    const owner = (outcome, room) => names.find((name) => outcome.assignment[name].includes(room))
    const slice = (name, style = "") => el(`span.c${names.indexOf(name)}.${style}`, name)
    const grid = (cells, heads = []) =>
      el(".mg-ls-shares", { style: `--slices:${serial.length}` }, heads, rooms.map((room) => [el("b", room), cells(room)]))

    function showShares() {
      const cells = (room) => serial.map((outcome) => owner(outcome, room)).sort((a, b) => names.indexOf(a) - names.indexOf(b)).map((name) => slice(name, "eaten"))
      const yours = Object.entries(serial[0].shares.You).map(([room, share]) => `${share} of the ${room}`)
      paint(stage, wishes(rankings), grid(cells), says(`You ate ${yours.join(", ")}. But nobody can live in part of a room.`), button("Play for whole rooms", () => draw(), "primary.wide"))
    }

    function draw(yours = null) {
      const { numbers, tokens, residue } = round(names, serial.length, yours)
      const style = (index) => (residue === null ? "" : index === residue ? "chosen" : "passed")
      const heads = [el("b"), upTo(serial.length).map((index) => el(`b.head.${style(index)}`, String(index)))]
      const result = () => [working(numbers, serial.length), el("br"), `You get the ${serial[residue].assignment.You.join()}.`]
      paint(
        stage,
        grid((room) => serial.map((outcome, index) => slice(owner(outcome, room), style(index))), heads),
        tokens,
        says(residue === null ? "The same slices, sorted so that each column gives everyone one room. Play for a column." : result()),
        keypad(serial.length, draw, yours),
      )
      if (residue !== null) tell("Run the old rule first, then play.", "The rule, probabilistic serial, works out fair shares. The game turns them into whole rooms, with exactly those chances.")
    }
    paint(stage, wishes(rankings), grid(() => serial.map(() => el("span"))), says("Three rooms, not yet eaten."), button("Eat", showShares, "primary.wide"))
  },
}

export const interleaved = {
  key: "interleaved",
  kicker: "The third method",
  title: "A game at every step",
  setup: "You and Robin both want chores, as they pay well. For each one, pick 0 or 1: an even sum favours you. The favoured one gets it, unless they take over 4/3 of the other's time.",
  play(stage, tell, { examples: { chores } }) {
    const played = []
    function pick(bit) {
      played.push([bit, below(2)])
      draw()
      if (played.length === chores.length)
        tell("Play whenever the rule needs a coin.", "On average the chores are done within 7/4 of the best possible time. No rule without chance that keeps people truthful can promise better than twice. (Theorem 4)")
    }
    function card({ task, minutes, awards }, index) {
      let result = index === played.length ? "Pick 0 or 1." : "Waiting."
      if (played[index]) {
        const parity = total(played[index]) % 2
        const [{ worker, pay }, favoured] = [awards[parity], ["You", "Robin"][parity]]
        const sum = `${played[index].join(" + ")} is ${parity ? "odd" : "even"}`
        const award = `${worker} ${worker === "You" ? "get" : "gets"} it, paid for ${pay} min.`
        result = [worker === favoured ? `${sum}. ` : `${sum}, but ${favoured} is too slow. `, el("b", award)]
      }
      return el(`.mg-ls-chore.${index === played.length ? "now" : ""}`, el("p", el("b", task), el("small", `you ${minutes[0]} min, Robin ${minutes[1]} min`)), el("p", { role: "status" }, result))
    }
    const draw = () => paint(stage, chores.map(card), played.length < chores.length && keypad(2, pick))
    draw()
  },
}
