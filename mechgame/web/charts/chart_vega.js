// Vega, which comes from this server when a page first has a chart in view.
import { kitUrl } from "../scripts/addresses.js"

/** @typedef {{width: number, height: number, font: string}} Place A height of 0 is free. */

const SMALLEST = 40
const PNG_ZOOM = 3

export const loadVega = () => import(kitUrl("vega.js").href)

/**
 * @param {any} spec
 * @param {HTMLElement} container
 * @param {false | ((handler: unknown, event: MouseEvent, item: unknown, fields: any) => void)} tooltip
 */
async function viewOf(spec, container, tooltip) {
  await loadVega()
  const options = { mode: "vega-lite", renderer: "svg", actions: false, defaultStyle: false }
  const embed = Reflect.get(window, "vegaEmbed")
  return (await embed(container, { ...spec, usermeta: undefined }, { ...options, tooltip })).view
}

/**
 * Vega-Lite cannot fit facets to a place, so the panels are resized by what sticks out.
 * @param {any} spec
 * @param {HTMLElement} container
 * @param {Place} place
 * @param {(event: MouseEvent, fields: any) => void} showTip
 */
export async function drawFitted(spec, container, place, showTip) {
  const panel = spec.spec ?? spec
  const fitting = Math.floor(place.width / spec.usermeta.narrowest)
  const columns = Math.max(1, Math.min(spec.columns ?? 1, fitting))
  panel.width = place.width / columns - SMALLEST
  if (place.height) panel.height = place.height
  if (spec.facet) spec.columns = columns
  const config = { ...spec.config, font: place.font }
  const view = await viewOf(
    { ...spec, config, title: undefined, background: null },
    container,
    (_handler, event, _item, fields) => showTip(event, fields),
  )
  // A finger does not hover.
  view.addEventListener("click", (/** @type {MouseEvent} */ event, /** @type {any} */ item) =>
    showTip(event, item?.tooltip),
  )
  const svg = /** @type {SVGSVGElement} */ (container.querySelector("svg"))
  /** @type {(side: "width" | "height", panels: number) => boolean} */
  const adjust = (side, panels) => {
    const spare = place[side] && place[side] - Number(svg.getAttribute(side))
    if (Math.abs(spare) <= 2) return false
    const signal = spec.facet ? `child_${side}` : side
    view.signal(signal, Math.max(SMALLEST, Math.floor(view.signal(signal) + spare / panels)))
    return true
  }
  for (let pass = 0; pass < 3; pass++) {
    if (![adjust("width", columns), adjust("height", 1)].includes(true)) break
    await view.resize().runAsync()
  }
  return view
}

/**
 * Draws the chart at its own size and with its title, whatever the screen.
 * @param {any} spec
 * @param {string} kind "png" or "svg"
 * @returns {Promise<Blob>}
 */
export async function savedAs(spec, kind) {
  const view = await viewOf({ ...spec, padding: 16 }, document.createElement("div"), false)
  try {
    if (kind === "svg") return new Blob([await view.toSVG()], { type: "image/svg+xml" })
    const canvas = await view.toCanvas(PNG_ZOOM)
    return await new Promise((resolve) => canvas.toBlob(resolve))
  } finally {
    view.finalize()
  }
}
