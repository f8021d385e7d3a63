// Rolling and counting the digits that a player types.

function below(bound) {
  const limit = 2 ** 32 - (2 ** 32 % bound) // redrawing past this keeps every value equally likely
  for (;;) {
    const [value] = crypto.getRandomValues(new Uint32Array(1))
    if (value < limit) return value % bound
  }
}

export const roll = ({ bound, digits }) =>
  digits ? Array.from({ length: digits }, () => below(10)).join("") : String(below(Number(bound)))

export function shuffled(items) {
  const left = [...items]
  return items.map(() => left.splice(below(left.length), 1)[0])
}

// What a long string of digits will count as, in plain view.
export function reduction(text, { bound, digits }) {
  const typed = text.normalize("NFKC").replace(/[^0-9]/g, "")
  if (typed.length !== digits) return `${typed.length} of ${digits} digits`
  const short = (n) => (n.length > 24 ? `${n.slice(0, 8)}…${n.slice(-6)}` : n)
  return `Counts as ${short(String(BigInt(typed) % BigInt(bound)))}, its remainder mod ${short(bound)}.`
}

export const NUMERIC = { inputMode: "numeric", autocomplete: "off", spellcheck: false }
