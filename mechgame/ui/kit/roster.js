// The host's list of players, with what can be done to them.
import { button, el, field, fill, select, whenChanged } from "./dom.js"
import { NUMERIC } from "./numbers.js"

export function createRoster(root, act) {
  const [heading, list, editor, tests, tools, lock] = [el(".mg-label"), el(".mg-chips.mg-members"), el(".mg-toolbar"), el("p.mg-links"), el("div"), el("span")]
  const outside = el("div")
  const sealing = el("input", { type: "checkbox", onchange: () => act({ kind: "sealing", on: sealing.checked }) })
  const why = "For real stakes, from the next round: not even the server sees a play before the close, but the class must wait for sleeping phones."
  root.append(heading, list, editor, outside, tests, tools, el("label.mg-toolbar.mg-sealing", sealing, "Seal on the phones"), el("p.mg-note", why))

  function edit([member, name, , hidden]) {
    const input = el("input.mg-input", { value: name, maxLength: 40, "aria-label": "New nickname" })
    const finish = async (action) => (await act({ ...action, member })).error || fill(editor)
    fill(
      editor,
      input,
      button("Rename", () => finish({ kind: "rename", name: input.value })),
      button("Remove", () => finish({ kind: "remove" })),
      button(hidden ? "Show the name" : "Hide the name", () => finish({ kind: "hide", name, hidden: !hidden })),
      button("Close", () => fill(editor), "quiet"),
    )
    input.focus()
  }

  function drawTools(habits) {
    const count = el("input.mg-input.narrow", { ...NUMERIC, value: "5" })
    const habit = select("Habit", Object.entries(habits))
    const simulate = () => act({ kind: "simulate", count: count.value, habit: habit.value })
    fill(
      tools,
      el(".mg-toolbar", field("How many", count), field("playing", habit), button("Add simulated players", simulate)),
      el(".mg-toolbar", button("Add a test player", () => act({ kind: "test" })), lock, button("Remove test and simulated", () => act({ kind: "dismiss" }), "quiet")),
    )
  }

  return ({ members, removed, locked, onPhones, habits, testLink }) => {
    whenChanged(sealing, onPhones, () => (sealing.checked = onPhones))
    whenChanged(outside, removed, () => {
      const line = ([member, name]) => el(".mg-toolbar.mg-removed", el("span", "Removed: ", el("bdi", name)), button("Let back in", () => act({ kind: "readmit", member }), "quiet"))
      fill(outside, removed.map(line))
    })
    heading.textContent = members.length ? `Players (${members.length}). Tap one to rename or remove.` : "Nobody has joined yet."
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
