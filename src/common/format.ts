const exactly = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 12 });
const roughly = new Intl.NumberFormat("en-US", { maximumSignificantDigits: 4 });
const whole = new Intl.NumberFormat("en-US", { maximumFractionDigits: 0 });

function needsExponent(value: number): boolean {
  return value !== 0 && !(Math.abs(value) >= 1e-6 && Math.abs(value) < 1e15);
}

/** A number as the user gave it. */
export function exact(value: number): string {
  return needsExponent(value) ? String(value) : exactly.format(value);
}

/** A computed number, to about four digits. */
export function rounded(value: number): string {
  if (needsExponent(value)) return value.toExponential(2);
  return (Math.abs(value) >= 1000 ? whole : roughly).format(value + 0);
}

export function percent(fraction: number): string {
  return `${Math.round(fraction * 1000) / 10}%`;
}

/** A user's text inside a message, cut so that the message still fits Excel's tooltip. */
export function quoted(text: string): string {
  return `"${text.length > 40 ? `${text.slice(0, 40)}…` : text}"`;
}

/** A label as it stands inside a sentence. "Demand SD" keeps its capitals. */
export function lowered(label: string): string {
  return label.charAt(0).toLowerCase() + label.slice(1);
}

export function listed(items: readonly string[], conjunction: "and" | "or"): string {
  return items.length < 2 ? items.join("") : `${items.slice(0, -1).join(", ")} ${conjunction} ${items.at(-1)}`;
}

export function counted(count: number, noun: string): string {
  return `${exact(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** Such as "A1, A2, A3, A4 and 12 more". */
export function firstFew(names: readonly string[], most: number = 4): string {
  const more = names.length > most ? [`${exact(names.length - most)} more`] : [];
  return listed([...names.slice(0, most), ...more], "and");
}
