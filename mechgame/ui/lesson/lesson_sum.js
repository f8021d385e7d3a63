// The lesson's middle: the sum mod m, one uniform player, and two.
import { button, el, fill } from "../../web/scripts/dom.js"
import { below, die, keypad, paint, percent, remainders, says, svg, token, total, upTo, working } from "./lesson_parts.js"

const NAMES = ["You", "Ana", "Ben", "Cleo", "Dev"]
const M = NAMES.length
const SEATS = upTo(M)
const winsFor = (seat) => (seat ? `${NAMES[seat]} wins.` : "You win!")
const numberThatElects = (seat, others) => (((seat - total(others)) % M) + M) % M

function clock() {
  const hand = svg("g", { class: "hand" }, svg("path", { d: "M0 0V-34M-7-28l7-10 7 10" }), svg("circle", { r: 5 }))
  const places = SEATS.map((seat) => {
    const [x, y] = [Math.sin, (a) => -Math.cos(a)].map((wave) => 70 * wave((2 * Math.PI * seat) / M))
    return svg("g", { transform: `translate(${x} ${y})` }, svg("circle", { r: 26 }), svg("text", { y: -7, class: "number" }, String(seat)), svg("text", { y: 11 }, NAMES[seat]))
  })
  const node = svg("svg", { class: "mg-ls-clock", viewBox: "-100 -100 200 188", "aria-hidden": true }, svg("circle", { r: 70, class: "rim" }), ...places, hand)
  function turn(steps, decided) {
    hand.style.transform = `rotate(${(360 * steps) / M}deg)`
    places.forEach((place, seat) => place.classList.toggle("chosen", decided && seat === steps % M))
  }
  return { node, turn }
}

export const sum = {
  key: "sum",
  title: "More players? Add them up",
  setup: "Five of you each pick a number from 0 to 4. The hand moves that many places in all, and whoever it stops on wins. The others have shown their numbers. Can you make yourself win?",
  play(stage, tell) {
    const { node, turn } = clock()
    const [tokens, controls] = [el(".mg-ls-row.small"), el(".mg-ls-controls")]
    const deal = () => SEATS.slice(1).map(() => below(M))
    let [others, sealed, cheated] = [deal(), false, false]

    function pick(yours) {
      if (sealed) others = deal()
      const winner = total([yours, ...others]) % M
      cheated ||= winner === 0
      draw(yours)
      if (sealed) tell("Now nobody can steer.", "The remainder of the sum, called the sum mod 5, picks one of five. The same works for any number of outcomes. But is it fair?")
      else if (cheated) tell("Whoever peeks picks the winner.", "That is why every number must be sealed until all are in. Seal them, and try again.")
    }

    function draw(yours = null) {
      const hidden = sealed && yours === null
      const numbers = [yours ?? 0, ...others]
      turn(hidden ? 0 : total(numbers), yours !== null)
      fill(tokens, token("You", yours, "you"), others.map((number, index) => token(NAMES[index + 1], hidden ? null : number)))
      const waiting = sealed ? "Their numbers are sealed. Pick yours." : `Their numbers have moved the hand ${total(others)} places. Pick yours.`
      paint(
        controls,
        says(yours === null ? waiting : [working(numbers, M), el("br"), winsFor(total(numbers) % M)]),
        keypad(M, pick, yours),
        cheated && !sealed && button("Seal their numbers", () => ((sealed = true), draw()), "primary.wide"),
      )
    }
    fill(stage, node, tokens, controls)
    draw()
  },
}

function chart() {
  const columns = NAMES.map((name) => el(".mg-ls-column", el("div", el("b"), el("i")), el("span", name), el("small")))
  function show(odds, causes) {
    columns.forEach((column, seat) => {
      column.querySelector("b").textContent = percent(odds[seat])
      column.querySelector("small").textContent = causes?.[seat] ?? ""
      column.querySelector("i").style.height = `${4 * odds[seat]}em`
    })
  }
  return { node: el("div", el(".mg-label", "Exact chance of winning"), el(".mg-ls-chart", columns)), show }
}

export const oneUniform = {
  key: "one-uniform",
  title: "One random player is enough",
  setup: "The other four have ganged up to make Ben win. Worse, they know you well: whichever number you settle on, they see it coming. Can you stop them?",
  play(stage, tell) {
    const { node, show } = chart()
    const controls = el(".mg-ls-controls")
    const plot = [3, 1, 4, 0]
    let yours = 0

    function choose(number) {
      yours = number
      if (yours !== null) plot[3] = numberThatElects(2, [yours, ...plot.slice(0, 3)])
      draw()
    }

    function draw() {
      const rolling = yours === null
      const change = (index) => () => ((plot[index] = (plot[index] + 1) % M), draw())
      const plotter = (number, index) => button(token(NAMES[index + 1], number), change(index), "bare", { disabled: !rolling, "aria-label": `${NAMES[index + 1]} plays ${number}` })
      show(remainders([yours, ...plot], M), rolling ? SEATS.map((seat) => `on your ${numberThatElects(seat, plot)}`) : null)
      paint(
        controls,
        el(".mg-ls-row.small", rolling ? el(".mg-ls-token.you", el("b", die()), el("span", "You")) : token("You", yours, "you"), plot.map(plotter)),
        says(rolling ? "Now plot for them: tap their numbers." : `They expect your ${yours}, so Dev plays ${plot[3]}. Ben wins.`),
        keypad(M, choose, yours),
        button([die(), " Pick at random"], () => choose(null), "wide", { "aria-pressed": rolling, "aria-label": "Pick at random" }),
      )
      if (rolling) tell("Nothing they do can move the odds.", "Whatever their numbers add up to, your five choices lead to five different winners. One player who picks uniformly makes the game fair for all. (Theorem 2)")
    }
    fill(stage, node, controls)
    choose(0)
  },
}

// The most that a seat could get with one fixed number, if everyone else carried on.
function temptation(plays, seat) {
  const chances = SEATS.map((number) => remainders(plays.with(seat, number), M)[seat])
  const [best, now] = [Math.max(...chances), remainders(plays, M)[seat]]
  return { now, best, number: chances.indexOf(best), tempted: best > now + 1e-9 }
}

export const equilibrium = {
  key: "equilibrium",
  title: "But why would anyone pick at random?",
  setup: "Everyone wants to win, and knows how the others play. Tap players to give them a die or take it away. How few dice leave nobody tempted to change?",
  play(stage, tell) {
    const habits = [2, 3, 1, 4, 4]
    const plays = [...habits]
    const rolling = () => plays.filter((play) => play === null).length

    function toggle(seat) {
      plays[seat] = plays[seat] === null ? habits[seat] : null
      draw()
      if (rolling() === 1) tell("Fair, but not stable.", "The one with the die is the only source of chance, so they could drop it and win for sure.")
      if (rolling() === 2) tell("Two make an equilibrium.", "If either drops their die, the other still keeps the game fair. Nobody gains by changing, so nobody has to be a saint. (Theorem 3)")
      if (rolling() > 2) tell("Stable, with dice to spare.", "How many can you take away?")
      if (rolling() === 0) tell("No dice, no peace.", "Every loser wishes they had played another number.")
    }

    function draw() {
      const found = SEATS.map((seat) => temptation(plays, seat))
      const card = ({ now, best, number, tempted }, seat) =>
        button(
          [
            el(".mg-ls-token", el("b", plays[seat] === null ? die() : String(plays[seat]))),
            el("span", el("b", NAMES[seat]), el("small", `${percent(now)} to win`)),
            el("em", tempted ? `“With ${number} I'd get ${percent(best)}!”` : "“I can't do better.”"),
          ],
          () => toggle(seat),
          `person.${tempted ? "tempted" : ""}`,
        )
      const count = found.filter(({ tempted }) => tempted).length
      paint(stage, el(".mg-ls-people", found.map(card)), says(count ? `${count} of ${M} ${count > 1 ? "are" : "is"} tempted.` : "Nobody is tempted."))
    }
    draw()
  },
}
