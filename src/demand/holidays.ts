import { gregorianEaster, orthodoxEaster } from "date-easter";
import solarLunar from "solarlunar";
import { serialOf } from "./calendar";

const dayOf = ({ year, month, day }: { year: number; month: number; day: number }): number =>
  serialOf(year, month, day);

/** The holidays that move from year to year, each with its day in a year. */
export const HOLIDAYS = {
  Easter: (year: number): number => dayOf(gregorianEaster(year)),
  "Orthodox Easter": (year: number): number => dayOf(orthodoxEaster(year)),
  // Not Intl's Chinese calendar, which is a day off in 2027 and in 2030.
  "Chinese New Year"(year: number): number {
    const { cYear, cMonth, cDay } = solarLunar.lunar2solar(year, 1, 1);
    return serialOf(cYear, cMonth, cDay);
  },
};

export type Holiday = keyof typeof HOLIDAYS;
