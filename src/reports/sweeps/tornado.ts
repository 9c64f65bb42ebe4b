import { InputError } from "../../common/errors";
import { exact, listed, lowered, percent, rounded } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { solveModel } from "../../models/result";
import { readModel, readOutput } from "../../reading/cells/choices";
import { type Field, fieldsIn } from "../../reading/tables/fields";
import { area, type Layout } from "../../sheet/layout";
import { CHANGE_FORMAT, numberFormat } from "../style/formats";
import { columnFormat, outputTitle, Report } from "../models/report";
import { rowOrReason } from "../../studies/result-rows";
import { shownOutput, shownValue, solveScenario } from "../../studies/scenario";
import type { SpecificationOf } from "../../studies/specification";
import { tidy } from "../../studies/sweeps/points";
import { varying } from "../../studies/sweeps/sweep-table";

const SPIDER_STEPS = [-1, -0.5, 0, 0.5, 1];
const MAX_SPIDER_LINES = 255;
/** A bar under this share of the longest cannot be seen anyway. */
const VISIBLE = 1e-3;

interface Point {
  input: number;
  value: Value;
  note: Value;
}

interface Effect {
  field: Field;
  points: Point[];
  /** The lowest and the highest step that have a result. */
  ends: Point[];
  /** From the lowest output reached to the highest. */
  range: number;
}

/** A share that must stay under 1, such as a fill rate, goes at most four fifths of the way there. */
function highestOf({ range }: Field, base: number): number {
  return range === "fraction" ? 1 : range === "fractionBelowOne" ? tidy(base + 0.8 * (1 - base)) : Infinity;
}

/** Every input moved down and up by the same share, ranked by its effect on one output. */
export function* tornado(specification: SpecificationOf<"tornado">): Task<Layout> {
  const { values, swing, method } = specification;
  if (!(swing > 0 && swing < 1)) throw new InputError(`The swing (${percent(swing)}) must be above 0% and below 100%.`);
  const model = readModel(specification.model);
  const output = shownOutput(specification, readOutput(model, specification.output));
  const base = Number(solveScenario(specification).get(output));
  const changes = SPIDER_STEPS.map((step) => tidy(step * swing));
  const signed = (change: number): string => `${change > 0 ? "+" : ""}${percent(change)}`;
  const fields = fieldsIn(model, values);

  const effects: Effect[] = [];
  for (const field of fields.filter(({ name }) => values[name])) {
    const inputsAt = varying(model, values, [field.name]);
    const points = changes.map((change) => {
      const moved = tidy(values[field.name] * (1 + change));
      const input = Math.min(moved, highestOf(field, values[field.name]));
      const [value, note] = rowOrReason(() => solveModel(model, inputsAt(input), method), [output]);
      const held = input < moved ? `It stops at ${exact(input)}, since a share cannot go on past 1. ` : "";
      return {
        input: shownValue(specification, field, input),
        value,
        note: (held || note) && `At ${signed(change)}: ${held}${note}`.trim(),
      };
    });
    // An end with no result has no bar, so the nearest step that has one takes its place.
    const solved = points.filter(({ value }) => typeof value === "number");
    const ends = [0, -1].map((end) => ({
      ...solved.at(end)!,
      note:
        solved.at(end) === points.at(end)
          ? points.at(end)!.note
          : `${points.at(end)!.note} The bar ends at ${exact(solved.at(end)!.input)}.`,
    }));
    const reached = solved.map(({ value }) => Number(value));
    effects.push({ field, points, ends, range: Math.max(...reached) - Math.min(...reached) });
    yield effects.length / fields.length;
  }
  effects.sort((first, second) => second.range - first.range);

  const report = new Report(specification);
  const title = outputTitle(output, specification.period);
  const [low, high] = [signed(-swing), signed(swing)];
  const shown = output.unit === "fraction" ? percent : rounded;
  report.finding(
    effects[0].range > 0
      ? `${effects[0].field.label} matters most: it moves ${lowered(output.label)} over a range of ${shown(effects[0].range)}, from a base of ${shown(base)}.`
      : `No input moves ${lowered(output.label)} from ${shown(base)} within this swing.`,
  );
  const blank = fields.filter(({ name }) => !values[name]).map(({ label }) => lowered(label));
  if (blank.length) report.finding(`Left out, because a share of blank or 0 is no change: ${listed(blank, "and")}.`);

  const difference = (value: Value): Value => (typeof value === "number" ? value - base : "");
  const isOneSided = ({ ends }: Effect): boolean =>
    Number(difference(ends[0].value)) * Number(difference(ends[1].value)) > (VISIBLE * effects[0].range) ** 2;
  const oneSided = effects.filter(isOneSided).map(({ field }) => lowered(field.label));
  if (oneSided.length)
    report.finding(`Both changes move it the same way, so one bar may hide the other: ${listed(oneSided, "and")}.`);
  const ranked = effects.map(({ field, ends: [first, last], range }): Value[] => {
    const note = [first.note, last.note].filter(Boolean).join(" ");
    return [
      field.label,
      first.input,
      last.input,
      first.value,
      last.value,
      difference(first.value),
      difference(last.value),
      range,
      note,
    ];
  });
  const format = numberFormat(output.unit, base);
  const effectFormat = columnFormat(output.unit, ranked, 7);
  const header = [
    "Input",
    `Input at ${low}`,
    `Input at ${high}`,
    `Output at ${low}`,
    `Output at ${high}`,
    `Effect at ${low}`,
    `Effect at ${high}`,
    "Range",
    "Note",
  ];
  const bars = report.table("Tornado", header, [["Base case", "", "", base, base, 0, 0, 0, ""], ...ranked], {
    columnFormats: ["General", "General", "General", format, format, effectFormat, effectFormat, effectFormat],
    marked: [area(1, 0, 1, header.length)],
  });
  report.chart({
    kind: "bar",
    title: `Tornado: ${lowered(output.label)}`,
    xTitle: "Input",
    yTitle: `Change in ${lowered(title)}`,
    series: [low, high].map((name, index) => ({
      name: `Input ${name}`,
      x: bars(0, 1, ranked.length),
      y: bars(5 + index, 1, ranked.length),
    })),
  });

  report.heading(`${title}, with one input changed at a time`);
  const spiderRows = changes.map((change, step): Value[] => {
    const failures = effects.filter(({ points }) => points[step].value === "").map(({ points }) => points[step].note);
    return [change, ...effects.map(({ points }) => points[step].value), failures.join(" ")];
  });
  const lines = report.table("Spider", ["Change", ...effects.map(({ field }) => field.label), "Note"], spiderRows, {
    columnFormats: [CHANGE_FORMAT, ...effects.map(() => format)],
    marked: [area(changes.indexOf(0) + 1, 0, 1, effects.length + 2)],
  });
  report.chart({
    kind: "line",
    title: `Spider: ${lowered(output.label)}`,
    xTitle: "Change in the input",
    yTitle: title,
    series: effects
      .slice(0, MAX_SPIDER_LINES)
      .map(({ field }, index) => ({ name: field.label, x: lines(0), y: lines(index + 1) })),
  });
  return report.finish();
}
