// The package has types, but its "exports" hide them.
declare module "solarlunar" {
  const solarLunar: {
    lunar2solar(year: number, month: number, day: number): { cYear: number; cMonth: number; cDay: number };
  };
  export default solarLunar;
}
