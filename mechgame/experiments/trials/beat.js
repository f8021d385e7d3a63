// A metronome that ticks and flashes, for as long as its lamp is on the page.
import { el } from "../../web/scripts/dom.js"

export function createBeat(period) {
  const lamp = el(".mg-lamp", { "aria-hidden": true })
  const origin = performance.now()
  const audio = window.AudioContext && new AudioContext()

  function tick(count) {
    if (!lamp.isConnected) return audio?.close()
    lamp.animate({ opacity: [1, 0.15] }, Math.min(period, 400))
    if (audio) {
      const tone = new OscillatorNode(audio, { frequency: 880 })
      tone.connect(new GainNode(audio, { gain: 0.1 })).connect(audio.destination)
      tone.start()
      tone.stop(audio.currentTime + 0.03)
    }
    schedule(Math.max(count + 1, Math.ceil((performance.now() - origin) / period)))
  }
  // Each tick is timed from the origin, so that delays do not add up.
  const schedule = (count) => setTimeout(tick, origin + count * period - performance.now(), count)
  schedule(1)
  return { lamp, offset: (time) => Math.round(time - origin - period * Math.round((time - origin) / period)) }
}
