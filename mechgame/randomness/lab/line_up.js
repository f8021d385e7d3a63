// Spot the human, played in the browser without asking the server.
import { button, el, fill, whenChanged } from "../../web/scripts/dom.js"

const LETTERS = "ABCD"

export function create(root) {
  const question = el("p")
  const rows = el(".lab-line-up")
  const outcome = el(".lab-outcome", { "aria-live": "polite" })
  root.append(question, rows, outcome)
  let puzzles, at, right

  function ask() {
    const puzzle = puzzles[at]
    question.textContent = puzzle.question
    rows.classList.remove("answered")
    const choice = (innerHTML, index) => [el("b", LETTERS[index]), el("span", { innerHTML })]
    fill(rows, puzzle.rows.map((row, index) => button(choice(row, index), () => answer(index), "choice")))
    fill(outcome)
  }

  function answer(picked) {
    const puzzle = puzzles[at]
    const found = picked === puzzle.answer
    right += found
    rows.classList.add("answered")
    for (const [index, row] of [...rows.children].entries()) {
      row.disabled = true
      row.classList.add(index === puzzle.answer ? "human" : "machine")
      row.append(el("bdi.lab-side", index === puzzle.answer ? puzzle.name : "Generator"))
    }
    const score = `${right} of ${at + 1} so far; guessing finds 1 in ${puzzle.rows.length}.`
    const words = [
      el("b", `${found ? "Yes" : "No"}, it is row ${LETTERS[puzzle.answer]}. `),
      `${score} Repeats are highlighted. ${puzzle.verdict}`,
    ]
    const next = at + 1 < puzzles.length && button("Next line-up", advance, "primary")
    fill(outcome, el(`p.mg-notice.${found ? "good" : "warning"}`, words), next)
    if (next) next.focus({ preventScroll: true })
  }

  function advance() {
    at += 1
    ask()
    rows.firstChild.focus({ preventScroll: true })
  }

  return (data) =>
    whenChanged(root, data.puzzles, () => {
      puzzles = data.puzzles
      at = right = 0
      ask()
    })
}
