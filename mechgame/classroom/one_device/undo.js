// Take back what one click did to an editable table, until the table is next edited.
import { button, el, fill } from "../../web/scripts/dom.js"

/**
 * @param {{draft: unknown, reshaped: () => void}} table
 */
export function createUndo(table) {
  const node = el(".mg-undo", { role: "status" })
  /** @type {{said: string, draft: unknown}[]} */
  let steps = []

  /** @param {typeof steps} remaining */
  function show(remaining) {
    steps = remaining
    const last = steps[steps.length - 1]
    fill(node, last && el(".mg-toolbar.mg-notice", el("bdi", last.said), button("Undo", undo)))
  }

  function undo() {
    const [last, earlier] = [steps[steps.length - 1], steps.slice(0, -1)]
    table.draft = last.draft
    table.reshaped()
    show(earlier)
  }

  return {
    node,
    forget: () => show([]),
    /** @type {(said: string, draft: unknown) => void} */
    offer: (said, draft) => show([{ said, draft }]),
    /**
     * Return a click handler that makes the change. It ignores the second click of a double click,
     * which would fall on whatever has moved under the pointer.
     * @type {(say: () => string, change: () => void) => (event: MouseEvent) => void}
     */
    handler: (say, change) => (event) => {
      if (event.detail === 2) return
      const [earlier, said, before] = [steps, say(), JSON.stringify(table.draft)]
      change()
      if (JSON.stringify(table.draft) === before) return
      table.reshaped()
      show([...earlier, { said, draft: JSON.parse(before) }])
    },
  }
}
