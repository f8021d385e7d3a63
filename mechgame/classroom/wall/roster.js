// The host's list of players, with what can be done to them.
import { button, el, field, fill, select, whenChanged } from "../../web/scripts/dom.js"
import { NUMERIC } from "../../web/scripts/numbers.js"

// For a list whose rows move up after a click, so that the second of a double click hits another.
export const ignoreSecondClicks = (node) => node.addEventListener("click", (event) => event.detail > 1 && event.stopPropagation(), true)

export function createRoster(root, act) {
  const [heading, list, editor, tests, tools, lock] = [el(".mg-label"), el(".mg-chips.mg-members"), el(".mg-toolbar"), el("p.mg-links"), el("div"), el("span")]
  const outside = el("div")
  const sealing = el("input", { type: "checkbox", onchange: () => act({ kind: "sealing", on: sealing.checked }) })
  const why = "For real stakes, from the next round: not even the server sees a play before the close, but the class must wait for sleeping phones."
  root.append(heading, list, editor, outside, tests, tools, el("label.mg-toolbar.mg-sealing", sealing, "Seal on the phones"), el("p.mg-note", why))
  for (const node of [editor, outside]) ignoreSecondClicks(node)
  let standIns = 0

  const hiding = (name, hidden, run, style) => button(hidden ? "Show the name" : "Hide the name", () => run({ kind: "hide", name, hidden: !hidden }), style)

  function edit([member, name, , hidden]) {
    const input = el("input.mg-input", { value: name, maxLength: 40, "aria-label": "New nickname" })
    const finish = async (action) => (await act({ ...action, member })).error || fill(editor)
    const rename = () => finish({ kind: "rename", name: input.value })
    input.onkeydown = ({ key, isComposing }) => {
      if (key === "Enter" && !isComposing) rename()
      if (key === "Escape" && !isComposing) fill(editor)
    }
    fill(
      editor,
      input,
      button("Rename", rename),
      button("Remove", () => confirm(`Remove “${name}” from the room?`) && finish({ kind: "remove" })),
      hiding(name, hidden, finish),
      button("Close", () => fill(editor), "quiet"),
      !hidden && el("p.mg-note", "The room is told of a renaming or a removal. Hiding covers every name that this player has had."),
    )
    input.focus()
  }

  function drawTools(habits) {
    const count = el("input.mg-input.narrow", { ...NUMERIC, value: "5" })
    const habit = select("Habit", Object.entries(habits))
    const simulate = () => act({ kind: "simulate", count: count.value, habit: habit.value })
    const dismiss = () => standIns && confirm(`Remove every test and simulated player (${standIns})?`) && act({ kind: "dismiss" })
    fill(
      tools,
      el(".mg-toolbar", field("How many", count), field("playing", habit), button("Add simulated players", simulate)),
      el(".mg-toolbar", button("Add a test player", () => act({ kind: "test" })), lock, button("Remove test and simulated", dismiss, "quiet")),
    )
  }

  return ({ members, removed, locked, onPhones, habits, testLink }) => {
    standIns = members.filter((member) => ["test", "simulated"].includes(member[2])).length
    whenChanged(sealing, onPhones, () => (sealing.checked = onPhones))
    whenChanged(outside, removed, () => {
      const line = ([member, name, hidden]) =>
        el(
          ".mg-toolbar.mg-removed",
          el("span", "Removed: ", el("bdi", name), hidden && el("span.mg-mark", " hidden")),
          button("Let back in", () => act({ kind: "readmit", member }), "quiet"),
          hiding(name, hidden, act, "quiet"),
        )
      fill(outside, removed.map(line))
    })
    heading.textContent = members.length ? `Players (${members.length}). Tap one to rename, hide or remove.` : "Nobody has joined yet."
    whenChanged(tools, habits, () => drawTools(habits))
    whenChanged(lock, locked, () => fill(lock, button(locked ? "Unlock the room" : "Lock the room", () => act({ kind: "lock", locked: !locked }))))
    whenChanged(list, members, () => {
      const chip = (member) => button([el("bdi", member[1]), member[2] !== "human" && el("span.mg-mark", ` ${member[2]}`), member[3] && el("span.mg-mark", " hidden")], () => edit(member), "pick")
      const link = ([id, name]) => el("a", { href: testLink + id, target: "_blank" }, "Open ", el("bdi", name))
      fill(list, members.map(chip))
      fill(tests, members.filter((member) => member[2] === "test").map(link))
    })
  }
}
