// The hash of a record's parts, as classroom/rounds/receipts.py makes it.
import { sha256 } from "../../../web/scripts/sha256.js"

/** @param {string} key Keys sort by code point, and JavaScript would compare UTF-16. */
const sortable = (key) => [...key].map((sign) => sign.codePointAt(0)?.toString().padStart(7)).join()

/** @type {(data: any) => string} */
export function canonical(data) {
  if (Array.isArray(data)) return `[${data.map(canonical)}]`
  if (!data || typeof data !== "object") return JSON.stringify(data)
  const keys = Object.keys(data).sort((a, b) => (sortable(a) < sortable(b) ? -1 : 1))
  return `{${keys.map((key) => `${JSON.stringify(key)}:${canonical(data[key])}`)}}`
}

/** @param {unknown[]} parts */
export const digest = (...parts) => sha256(canonical(parts))
