// The room as the projector shows it. The host's own page adds the roster.
import { button, countDown, el, fill, select, showError, showHtml, whenChanged } from "../../web/scripts/dom.js"
import { fitToWall } from "../../pictures/stepping/fitting.js"
import { createDebrief } from "./debrief.js"
import { reportShowing } from "./projecting.js"
import { create as createReveal } from "../../pictures/stepping/reveal.js"
import { createRoster, ignoreSecondClicks } from "./roster.js"

const DOUBLE_TAP_MS = 700
const CLICKER_KEYS = ["PageDown", "PageUp", "ArrowRight", "ArrowLeft"]
const TIMERS = [15, 30, 60, 120]

export function create(root, send) {
  const [title, timer, joining, seal] = [el("bdi.mg-title"), el("b.mg-timer"), el("button.mg-joining"), el("p.mg-note")]
  const [lobby, banner, frames] = [el("div"), el(".mg-banner"), el(".mg-frames")]
  const [alerts, offer] = [el(".mg-alerts"), el("p.mg-note.mg-compact")]
  const [claims, problem, controls, people] = [el("div"), el("div"), el(".mg-toolbar.mg-controls"), el(".mg-roster")]
  const screen = el(".mg-screen", lobby, banner, frames)
  const stage = el(".mg-stage", el(".mg-stage-bar", title, timer, joining), alerts, screen, claims, problem, el(".mg-stage-foot", seal, controls, offer))
  root.append(el(".mg-console", stage, people))
  const debrief = createDebrief(draw)
  const drawReveal = createReveal(frames, send, (showing) => {
    report?.(showing)
    frame = showing.frame
    if (showing.atResult) debrief.request()
    drawOffer()
  })
  const drawRoster = createRoster(people, act)
  let data, preset, report, frame, showingCode = false, choosing = false

  async function act(action) {
    const reply = await send(action)
    showError(problem, reply.error)
    return reply
  }

  // The question is read at the click, as it names whoever is missing by then.
  const asking = (kind, stage) => () => {
    const question = data.controls.questions[kind]
    if (!question || confirm(question)) act({ kind, stage })
  }

  function roundMenu({ menu, plan }) {
    const groups = plan ? [plan.group, ...menu] : menu
    const options = groups.map(([label, entries]) => el("optgroup", { label }, entries.map(([value, text]) => el("option", { value }, text))))
    const node = select("Round to play", [], undefined, (name) => ((preset = name), (choosing = true), draw()))
    node.append(...options)
    node.value = preset
    if (!node.value) node.value = menu[0][1][0][0]
    return node
  }

  function buttons({ status, stage, paired, leaders, links = {} }) {
    const topTen = typeof leaders === "boolean" && button(leaders ? "Hide the top ten" : "Show the top ten", () => act({ kind: "leaders", on: !leaders }), "quiet")
    if (status === "lobby" || status === "finished") {
      const menu = roundMenu(data.controls)
      const onward = Object.entries(links).map(([label, href]) => el("a.mg-onward", { href, target: "_blank" }, label))
      return [onward, topTen, menu, compact, button("Start round", () => act({ kind: "start", preset: menu.value }), status === "lobby" ? "primary" : "")]
    }
    // A series moves by itself, so its buttons outlast its stages and read the stage at the click.
    if (status === "series")
      return [
        topTen,
        button("End the series", () => asking("end-series", data.stage)(), "quiet"),
        button("Hurry this round", () => act({ kind: "hurry", stage: data.stage })),
      ]
    if (status === "experiment")
      return [
        paired && button("Simulate missing partners", () => act({ kind: "partners", stage }), "quiet"),
        button("End the experiment", () => confirm(`End ${data.title.toLowerCase()} for everyone, finished or not?`) && act({ kind: "end", stage })),
      ]
    const cancel = button("Cancel round", asking("cancel", stage), "quiet")
    const advance = asking("advance", stage)
    if (status === "opening") return [cancel, button("Go on without them", advance)]
    if (status === "sealed") return [cancel, button("Reveal", advance, "primary")]
    const lengths = [["", "Timer…"], ...TIMERS.map((seconds) => [seconds, `${seconds} s`]), ["off", "No timer"]]
    const timers = select("Timer", lengths, "", (value) => {
      if (value) act({ kind: "timer", stage, seconds: Number(value) || null })
      timers.value = ""
    })
    return [cancel, timers, button("Close this step", advance)]
  }

  const compact = button("Start with the compact ordering", () => act({ kind: "start", preset, compact: true }))
  const skip = button("Show phones now", () => act({ kind: "release" }), "quiet")

  const request = ({ member, name, tag, unopened }) =>
    el(
      ".mg-toolbar.mg-notice",
      el("span", `A new device with the tag ${tag} asks for the seat of `, el("bdi", name), ".", unopened && " Only the old device can open the play that it sealed."),
      button("Hand it over", () => act({ kind: "claim", member, tag, allow: true }), "primary"),
      button("Refuse", () => act({ kind: "claim", member, tag, allow: false })),
    )

  const fit = () => data?.projected && fitToWall(screen)

  // Until the result has been shown, the wall needs the room for its players. A debrief needs it too,
  // while the menu merely rests on the series that was just played.
  function drawOffer() {
    const stepping = data.projected && !choosing && (frame <= data.reveal?.result || preset === data.title)
    offer.textContent = compact.isConnected && !stepping && data.controls?.ordered.includes(preset) ? data.controls.compactOffer : ""
    offer.hidden = compact.hidden = !offer.textContent
  }

  function draw() {
    const inLobby = data.status === "lobby" || showingCode
    root.classList.toggle("mg-projected", data.projected)
    screen.className = `mg-screen ${data.reveal && !inLobby ? "busy" : "calm"}`
    title.textContent = data.title
    countDown(timer, data.secondsLeft)
    whenChanged(joining, [data.joinAt, showingCode], () =>
      fill(joining, showingCode ? "Back to the round" : [`${data.joinAt} `, el("b", data.code)]),
    )
    joining.hidden = data.status === "lobby"
    lobby.hidden = !inLobby
    banner.hidden = inLobby || !data.banner
    frames.hidden = inLobby || !data.reveal
    people.hidden = !data.roster
    showHtml(lobby, data.lobby)
    showHtml(banner, data.banner)
    fill(seal, data.fingerprint && !["sealed", "opening"].includes(data.status) ? ["Fingerprint ", el("span.mg-hash", data.fingerprint)] : null)
    if (data.reveal) drawReveal(debrief.after(data.reveal))
    if (data.roster) drawRoster(data.roster)
    whenChanged(claims, data.controls?.claims, () => fill(claims, data.controls?.claims.map(request)))
    whenChanged(controls, [data.status === "series" || data.stage, data.status, data.held, data.leaders, !data.controls, data.controls?.plan], () => fill(controls, data.controls && [data.held && skip, buttons(data)]))
    drawOffer()
    showHtml(alerts, data.alerts)
    fit()
  }

  // One spot holds Start, Close and Reveal in turn, so a double tap must not press two of them.
  controls.addEventListener("click", ({ target }) => {
    if (!target.closest("button")) return
    controls.style.pointerEvents = "none"
    setTimeout(() => (controls.style.pointerEvents = ""), DOUBLE_TAP_MS)
  })
  ignoreSecondClicks(claims)
  // A menu keeps the focus after a choice, and would take a clicker's keys for another choice.
  controls.addEventListener("keydown", (event) => {
    if (!event.target.matches("select") || !CLICKER_KEYS.includes(event.key)) return
    event.preventDefault()
    event.stopPropagation()
    if (data.reveal) drawReveal.press({ key: event.key, target: root, preventDefault() {} })
  })
  joining.title = "Show the QR code"
  joining.onclick = () => ((showingCode = !showingCode), draw())
  new MutationObserver(fit).observe(frames, { childList: true, subtree: true })
  new ResizeObserver(fit).observe(root)
  document.addEventListener("keydown", function clicker(event) {
    if (!root.isConnected) document.removeEventListener("keydown", clicker)
    else if (data.projected && data.reveal) drawReveal.press(event)
  })

  return (update) => {
    if (update.stage !== data?.stage) {
      // A latecomer needs the code for longer than a round of a series lasts.
      showingCode &&= update.status === "series" && data.status === "series"
      choosing = false
      showError(problem, null)
    }
    const begun = data && update.title !== data.title // perhaps from a form far down the page
    if (begun) stage.scrollIntoView({ block: "nearest" })
    const planned = update.controls?.plan?.next
    if (planned !== data?.controls?.plan?.next) preset = planned
    data = update
    if (data.projected) report ??= reportShowing(root, data.code)
    draw()
  }
}
