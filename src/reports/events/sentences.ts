import { counted, exact, percent, quoted, rounded } from "../../common/format";
import { sumOver } from "../../common/lists";
import { dateInWords, DAYS_PER_YEAR } from "../../demand/calendar";
import type { DemandEvent } from "../../demand/events";
import type { EventEffect } from "../../planning/event-effects";
import { demandBetween } from "../../simulation/level-replay";
import { isPlanned, type PlannedViewRow, type PlanView } from "../../studies/plan/plan-view";
import type { RowForecast } from "../../studies/plan/row-forecasts";
import { moneyText } from "../style/formats";

/** Of a row's own factors and quantities, the next so many are told. */
const MOST_TOLD = 5;
/** An event that lasts longer than this many days has no end worth giving. */
const FOR_GOOD = 10 * DAYS_PER_YEAR;

const about = (value: number, digits: number = 2): number => Number(value.toPrecision(digits));

function daysInWords({ firstDay: first, lastDay: last }: Pick<DemandEvent, "firstDay" | "lastDay">): string {
  if (first === last) return `on ${dateInWords(first)}`;
  return last - first > FOR_GOOD
    ? `from ${dateInWords(first)} on`
    : `from ${dateInWords(first)} to ${dateInWords(last)}`;
}

function effectSentence(view: PlanView, effect: EventEffect): string {
  const { label, size, multiplier, occasions, ownOccasions } = effect;
  const when = effect.to > view.buckets ? ` ${daysInWords(effect)}` : "";
  const name = `${quoted(label)}${size ? `, at a size of ${size < 1 ? percent(size) : exact(size)},` : ""}${when}`;
  if (multiplier === undefined) return `${name} has no past to learn from, so it changes nothing.`;
  const own =
    ownOccasions === occasions ? "" : `, of which this item had ${ownOccasions ? exact(ownOccasions) : "none"}`;
  const evidence = `${counted(occasions, "past event")}${own}`;
  return Math.abs(multiplier - 1) < 0.005
    ? `${name} changes nothing: no clear effect shows in ${evidence}.`
    : `${name} sells about ${rounded(about(multiplier, 3))} times the usual. That is learnt from ${evidence}.`;
}

function ownSentence(event: DemandEvent): string {
  const { kind, label, value, from, to } = event;
  const [when, units] = [daysInWords(event), counted(about(value * (to - from), 6), "unit")];
  if (kind === "ownForecast") return `Your own forecast leaves ${units} to sell ${when}.`;
  if (kind !== "factor")
    return `${quoted(label)} ${when}: ${units}${kind === "extra" ? " on top of the forecast" : " in all"}.`;
  return `${quoted(label)} ${when}: ${value ? `${exact(value)} times the usual, by your factor` : "no sales"}.`;
}

/** What a row's events do: each learnt effect with its evidence, the planner's own figures, and the sales that were lost. */
export function eventSentences(
  view: PlanView,
  { planned }: PlannedViewRow,
  { events, effects }: RowForecast,
): string[] {
  const own = events
    .filter(({ kind, to }) => kind !== "learnt" && kind !== "soldOut" && to > view.buckets)
    .sort((first, second) => first.from - second.from);
  return [
    ...effects.map((effect) => effectSentence(view, effect)),
    ...own.slice(0, MOST_TOLD).map(ownSentence),
    ...(planned.lostUnits! >= 0.5
      ? [`Stock-outs lost about ${counted(Math.round(about(planned.lostUnits!)), "unit")} of its sales.`]
      : []),
  ];
}

/** About how much the stock-outs among the events have lost. */
export function lostSentences(view: PlanView, currency: string = ""): string[] {
  const rows = view.rows.filter(isPlanned).map(({ planned }) => planned);
  if (rows.every(({ lostUnits }) => lostUnits === undefined)) return [];
  const year = Math.round(DAYS_PER_YEAR / view.bucketDays);
  const span = view.buckets > year ? "the last year" : "these sales";
  const units = Math.round(about(sumOver(rows, ({ lostUnits = 0 }) => lostUnits)));
  if (units === 0) return [`The stock-outs that are marked lost next to nothing in ${span}.`];
  const lost = sumOver(rows, ({ lostUnits = 0, terms }) => lostUnits * terms.price);
  const sold = sumOver(
    rows,
    ({ history, terms }) => terms.price * demandBetween(history, Math.max(0, history.length - year), history.length),
  );
  const worth = view.hasPrices ? `, worth about ${moneyText(currency, about(lost))}` : "";
  return [
    `The stock-outs that are marked lost about ${counted(units, "unit")} in ${span}${worth}: ${percent(lost / (lost + sold))} of demand.`,
  ];
}
