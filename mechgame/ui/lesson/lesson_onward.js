// The lesson's last screen.
import { el, fill } from "../../web/scripts/dom.js"

const WAYS = [
  ["what-if", "Try to cheat", "Peek, gang up or lie, and see the exact odds."],
  ["what-if?preset=example-1", "Check the paper", "An equilibrium with no uniform player, and a preset for each theorem."],
  ["host", "Play with a room", "A projector, some phones and a real decision."],
  ["randomness", "How random are you?", "It all rests on people picking at random. Test yourself in the lab."],
]

export const onward = {
  key: "onward",
  title: "Play a game. Don't toss a coin.",
  setup: "Everyone seals a number, and the remainder of the sum decides. One uniform player makes it fair, two make it stable, and anyone who can add can check it.",
  play(stage, tell) {
    const way = ([path, title, line]) => el("a.mg-ls-way", { href: path }, el("b", `${title} →`), el("span", line))
    fill(stage, WAYS.map(way), el("p.mg-note", "After Toby Walsh, “Mechanisms that Play a Game, not Toss a Coin”, IJCAI 2024."))
  },
}
