import { exact } from "./format";

/** A new value for an input; or a change to its own, by a share of that or by an amount. */
export interface Change {
  kind: "value" | "percent" | "shift";
  amount: number;
}

/** Drops the binary noise of a product, so that 0.8 raised by 25% is exactly 1. */
export function tidy(value: number): number {
  return Number(value.toPrecision(15));
}

export function changed(own: number, { kind, amount }: Change): number {
  if (kind === "value") return amount;
  const value = kind === "percent" ? own * (1 + amount) : own + amount;
  // What is left of 0.3 − 0.1 − 0.2 is noise too.
  return Math.abs(value) < 1e-14 * Math.abs(own) ? 0 : Number.isInteger(value) ? value : tidy(value);
}

/** As it would be typed. */
export function changeText({ kind, amount }: Change): string {
  const digits = exact(Math.abs(kind === "percent" ? 100 * amount : amount)).replaceAll(",", "");
  return `${amount < 0 ? "-" : kind === "value" ? "" : "+"}${digits}${kind === "percent" ? "%" : ""}`;
}
