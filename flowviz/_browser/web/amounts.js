// Writing and reading amounts. An amount is a number, or a BigInt.

import { EXACT_DIGITS, ROUNDED_DIGITS } from "./python.js";

// Writes an amount exactly, or else rounded behind a "≈", as `number` in _text.py does.
export function written(amount) {
  if (typeof amount === "bigint") return amount.toLocaleString("en");
  if (amount === Infinity) return "∞";
  const whole = Number.isInteger(amount) && amount < 1e15;
  if (whole || Number(amount.toPrecision(EXACT_DIGITS)) === amount) return decimal(amount);
  return `≈${decimal(amount >= 1e5 && amount < 1e15 ? Math.round(amount) : Number(amount.toPrecision(ROUNDED_DIGITS)))}`;
}

function decimal(amount) {
  if (amount && (amount < 1e-4 || amount >= 1e15)) return amount.toExponential().replace(/(?<=e[+-])(?=\d$)/, "0");
  return amount.toLocaleString("en", { maximumSignificantDigits: 15 });
}

// What typed text may mean. A comma parts thousands only before three digits, so "1,5" is one and a half.
export function readings(typed) {
  const text = typed.trim().replace(/^≈\s*/, "");
  const grouped = /^[1-9]\d{0,2}(,\d{3})+(\.\d+)?$/.test(text) ? [text.replaceAll(",", "")] : [];
  return [...grouped, text.replace(",", ".")]
    .filter((each) => /^[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?$/i.test(each))
    .map((each) => (/^\d+$/.test(each) ? BigInt(each) : Number(each)));
}

export function isWithin(value, amount, slack) {
  if (typeof value === "bigint" && typeof amount === "bigint") return value === amount;
  return Math.abs(Number(value) - Number(amount)) <= slack;
}
