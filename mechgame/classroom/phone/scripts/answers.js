// A form's answer in the form that the server stores, which is what a receipt hashes.
import { writeFraction } from "./fractions.js"

/**
 * @typedef {{ranking?: number[], eliminate?: number, location?: string, times?: string[], numbers?: string[]}} Value
 * @typedef {{bound: string, digits: number | null, hint: string}} Range
 * @typedef {{choices: [number, string][], numbers: Range[]}} Question
 */

const DIGIT = /\p{Nd}/u
const LONGEST_QUANTITY = 50

/** @param {string} digit Unicode keeps each script's digits in a run from 0 to 9. */
function plainDigit(digit) {
  let [point, value] = [digit.codePointAt(0) ?? 0, 0]
  while (DIGIT.test(String.fromCodePoint(--point))) value++
  return String(value % 10)
}

/** @param {string} text */
const tidy = (text) => text.replace(/\p{Nd}/gu, plainDigit).trim()

/** @type {(text: string, range: Range) => string} */
function number(text, { bound, digits, hint }) {
  const typed = tidy(text).replace(/\s/g, "")
  if (!/^\d+$/.test(typed) || (digits ? typed.length !== digits : BigInt(typed) >= BigInt(bound)))
    throw new Error(`Give a whole number: ${hint}.`)
  return digits ? typed : String(BigInt(typed))
}

/** @param {string} text a decimal or a fraction, which is put in its lowest terms */
function quantity(text) {
  const typed = tidy(text).replace("−", "-").replace("٫", ".")
  const parts = /^([+-]?)(?=[.,]?\d)(\d*)(?:[.,](\d*)| ?\/ ?(0*[1-9]\d*))?$/.exec(typed)
  // 1,234 could be a decimal, or a number in the thousands.
  if (!parts || typed.length > LONGEST_QUANTITY || /^[+-]?[1-9]\d{0,2},\d{3}$/.test(typed))
    throw new Error(`“${text}” is not a number such as 3, 0.25 or 4/3.`)
  const [, sign, whole, decimals = "", under = `1${"0".repeat(decimals.length)}`] = parts
  return writeFraction([BigInt(sign + whole + decimals), BigInt(under)])
}

/**
 * Throw an error for the player if the answer breaks the rules.
 * @type {(question: Question, answer: Value) => Value}
 */
export function storedValue(question, { numbers = [], ...report }) {
  /** @type {Value} */
  const value = report
  if (value.location !== undefined) value.location = quantity(value.location)
  if (value.times) value.times = value.times.map(quantity)
  if (value.times?.some((time) => time[0] === "-")) throw new Error("A time cannot be negative.")
  if (numbers.length)
    value.numbers = question.numbers.map((range, at) => number(numbers[at], range))
  return value
}
