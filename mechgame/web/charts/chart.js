// <mg-chart> draws the Vega-Lite spec in its attribute to fit its place, and offers it as files.

import { button, el, fill } from "../scripts/dom.js"
import { drawFitted, loadVega, savedAs } from "./chart_vega.js"

/** The text size that charts are designed for. In larger text, they grow with it. */
const DESIGN_PIXELS = 16
const TIP_GAP = 14

/**
 * @param {string} name
 * @param {Blob} content
 */
function download(name, content) {
  const href = URL.createObjectURL(content)
  el("a", { href, download: name }).click()
  setTimeout(() => URL.revokeObjectURL(href), 60_000)
}

class ChartElement extends HTMLElement {
  plot = el(".mg-chart-plot", { role: "figure" })
  tip = el(".mg-chart-tip", { hidden: true, role: "tooltip" })
  resizes = new ResizeObserver(() => this.draw())
  hideTip = () => {
    this.tip.hidden = true
  }
  /** @type {{finalize(): void} | undefined} */
  view
  drawnFor = ""

  get spec() {
    return JSON.parse(this.dataset.spec ?? "")
  }

  connectedCallback() {
    const { title } = this.spec
    const offer = (/** @type {string} */ kind) =>
      button(kind, () => this.save(kind.toLowerCase()), "quiet", {
        "aria-label": `Save as ${kind}: ${title}`,
      })
    this.plot.ariaLabel = title
    fill(
      this,
      this.plot,
      el(".mg-chart-saving", "Save", ["PNG", "SVG", "CSV"].map(offer)),
      this.tip,
    )
    this.resizes.observe(this)
    addEventListener("scroll", this.hideTip, true)
    this.draw()
  }

  disconnectedCallback() {
    this.resizes.disconnect()
    removeEventListener("scroll", this.hideTip, true)
    this.view?.finalize()
    this.drawnFor = ""
  }

  /** With `--chart-fills` set, the chart takes the plot's height as well as its width. */
  place() {
    const style = getComputedStyle(this)
    const zoom = Math.max(1, Number.parseFloat(style.fontSize) / DESIGN_PIXELS)
    const fills = Boolean(style.getPropertyValue("--chart-fills"))
    return {
      width: Math.floor(this.plot.clientWidth / zoom),
      height: fills ? Math.floor(this.plot.clientHeight / zoom) : 0,
      font: style.fontFamily,
    }
  }

  async draw() {
    if (!this.plot.clientWidth) return
    try {
      await loadVega()
      const place = this.place()
      const wanted = JSON.stringify(place)
      if (!place.width || wanted === this.drawnFor) return
      this.drawnFor = wanted
      const canvas = el("div")
      const view = await drawFitted(this.spec, canvas, place, this.showTip.bind(this))
      if (wanted !== this.drawnFor) return view.finalize()
      this.view?.finalize()
      this.view = view
      fill(this.plot, canvas)
      this.classList.add("drawn")
    } catch (error) {
      fill(this.plot, el("p.mg-notice.error", "This chart could not be drawn. Reload the page."))
      throw error
    }
  }

  /**
   * @param {MouseEvent} event
   * @param {Record<string, string> | null | undefined} fields
   */
  showTip(event, fields) {
    this.tip.hidden = !fields
    if (!fields) return
    const lines = Object.entries(fields).filter(([, value]) => value !== "")
    fill(
      this.tip,
      lines.map(([name, value]) => [el("span", name), el("bdi", value)]),
    )
    // A container around it can be what a fixed place counts from, so the origin is measured.
    Object.assign(this.tip.style, { left: "0", top: "0" })
    const { x, y, width, height } = this.tip.getBoundingClientRect()
    const left = Math.max(0, Math.min(event.clientX + TIP_GAP, innerWidth - width - TIP_GAP))
    const below = event.clientY + TIP_GAP + height < innerHeight
    const top = below ? event.clientY + TIP_GAP : event.clientY - TIP_GAP - height
    Object.assign(this.tip.style, { left: `${left - x}px`, top: `${top - y}px` })
  }

  /** @param {string} kind */
  async save(kind) {
    const stem = this.spec.title.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []
    const content =
      kind === "csv"
        ? new Blob([JSON.parse(this.dataset.csv ?? "")], { type: "text/csv" })
        : await savedAs(this.spec, kind)
    download(`${["mechgame", ...stem].join("-").slice(0, 80)}.${kind}`, content)
  }
}

if (!customElements.get("mg-chart")) customElements.define("mg-chart", ChartElement)
