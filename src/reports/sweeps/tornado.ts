import { changeText, tidy } from "../../common/changes";
import { counted, listed, lowered } from "../../common/format";
import type { Task } from "../../common/task";
import type { Value } from "../../models/description";
import { area, type Layout } from "../../sheet/layout";
import type { SweepOf } from "../../studies/specification";
import { type Effect, effectsOf, STEPS, swingsOf } from "../../studies/sweeps/effects";
import { type Measure, measureOf, type Solvable } from "../../studies/sweeps/subject";
import { columnFormat, type Report } from "../models/report";
import { CHANGE_FORMAT, figureText, numberFormat } from "../style/formats";

const MAX_SPIDER_LINES = 255;
/** A bar under this share of the longest cannot be seen anyway. */
const VISIBLE = 1e-3;

function sentencesOf(effects: readonly Effect[], output: Measure, base: number, subject: Solvable): string[] {
  const shown = (value: number): string => figureText(output.unit, value);
  const [{ input, range }] = effects;
  const namesOf = (inputs: readonly { label: string }[]): string =>
    listed(
      inputs.map(({ label }) => lowered(label)),
      "and",
    );
  const blank = subject.inputs.filter((each) => each.isInUse && !effects.some((effect) => effect.input === each));
  const oneSided = effects
    .filter(
      ({ ends }) => (Number(ends[0].values[0]) - base) * (Number(ends[1].values[0]) - base) > (VISIBLE * range) ** 2,
    )
    .map((effect) => effect.input);
  return [
    range > 0
      ? `${input.label} matters most: it moves ${lowered(output.label)} over a range of ${shown(range)}, from a base of ${shown(base)}.`
      : `No input moves ${lowered(output.label)} from ${shown(base)} within this swing.`,
    ...(blank.length ? [`Left out, because a share of blank or 0 is no change: ${namesOf(blank)}.`] : []),
    ...(oneSided.length
      ? [`Both changes move it the same way, so one bar may hide the other: ${namesOf(oneSided)}.`]
      : []),
  ];
}

/** `swing` is undefined where inputs have lows and highs of their own. */
function addSpider(report: Report, all: readonly Effect[], output: Measure, format: string, swing?: number): void {
  const effects = all.filter(({ steps }) => steps.every(Boolean));
  report.heading(`${output.title}, with one input changed at a time`);
  const rows = STEPS.map((share, index): Value[] => {
    const steps = effects.map((effect) => effect.steps[index]!);
    const failures = steps.filter(({ values }) => values[0] === "").map(({ note }) => note);
    return [tidy(share * (swing ?? 1)), ...steps.map(({ values }) => values[0]), failures.join(" ")];
  });
  const labels = effects.map(({ input: { label, usualShift } }) =>
    swing && usualShift ? `${label} (±${counted(tidy(100 * usualShift), "point")})` : label,
  );
  const header = [swing ? "Change" : "Way to the low or the high", ...labels, "Note"];
  const lines = report.table("Spider", header, rows, {
    columnFormats: [CHANGE_FORMAT, ...effects.map(() => format)],
    marked: [area(STEPS.indexOf(0) + 1, 0, 1, header.length)],
  });
  report.chart({
    kind: "line",
    title: `Spider: ${lowered(output.label)}`,
    xTitle: swing ? "Change in the input" : "From its low (-1) to its high (1)",
    yTitle: output.title,
    series: labels.slice(0, MAX_SPIDER_LINES).map((name, index) => ({ name, x: lines(0), y: lines(index + 1) })),
  });
}

/** Every input moved down and up, ranked by its effect on one output. */
export function* tornado(sweep: SweepOf<"tornado">, subject: Solvable, report: Report): Task<Layout> {
  const output = measureOf(subject, sweep.output);
  const kept = subject.kept.filter((measure) => measure !== output);
  const { base: today, effects } = yield* effectsOf(swingsOf(sweep, subject), subject, [output, ...kept]);
  const base = Number(today.values[0]);
  for (const sentence of sentencesOf(effects, output, base, subject)) report.finding(sentence);

  const swing = sweep.bounds?.length ? undefined : sweep.swing;
  const sides = swing ? [-swing, swing].map((amount) => changeText({ kind: "percent", amount })) : ["low", "high"];
  const rowOf = (label: string, ends: Effect["ends"], range: number, note: string): Value[] => [
    label,
    ...ends.map(({ input }) => (Number.isNaN(input) ? "" : input)),
    ...ends.map(({ values }) => values[0]),
    ...ends.map(({ values }) => Number(values[0]) - base),
    range,
    ...kept.flatMap((_, index) => ends.map(({ values }) => values[index + 1])),
    note,
  ];
  const rows = [
    rowOf("Base case", [today, today], 0, today.note),
    ...effects.map(({ input, ends, range }) =>
      rowOf(input.label, ends, range, ends.flatMap(({ note }) => note || []).join(" ")),
    ),
  ];
  const pairs = (labels: string[]): string[] => labels.flatMap((label) => sides.map((side) => `${label} at ${side}`));
  const header = [
    "Input",
    ...pairs(["Input", "Output", "Effect"]),
    "Range",
    ...pairs(kept.map(({ label }) => label)),
    "Note",
  ];
  const format = numberFormat(output.unit, base);
  const effectFormat = columnFormat(output.unit, rows, 7);
  const bars = report.table("Tornado", header, rows, {
    columnFormats: [
      ...["General", "General", "General", format, format, effectFormat, effectFormat, effectFormat],
      ...kept.flatMap(({ unit }, index) => sides.map(() => columnFormat(unit, rows, 8 + 2 * index))),
    ],
    marked: [area(1, 0, 1, header.length)],
  });
  report.chart({
    kind: "bar",
    title: `Tornado: ${lowered(output.label)}`,
    xTitle: "Input",
    yTitle: `Change in ${lowered(output.title)}`,
    series: sides.map((name, index) => ({
      name: `Input ${name}`,
      x: bars(0, 1, effects.length),
      y: bars(5 + index, 1, effects.length),
    })),
  });
  addSpider(report, effects, output, format, swing);
  return report.finish();
}
