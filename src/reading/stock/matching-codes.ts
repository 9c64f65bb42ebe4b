import { groupsOf } from "../../common/lists";

/** Spreadsheets drop leading zeros, and people change case. */
const loosened = (code: string): string => code.toLowerCase().replace(/^0+(?=\d+$)/, "");

/** The ways in which reports write a code with its name: "[A1] Mug", "A1 (Mug)", "A1: Mug", "A1 - Mug", "Kitchen:A1". */
const CODE_WITHIN = [/^\[(.+?)\] /, /^(.+?) \(.*\)$/, /^(\S+?)(?::| -) /, /: ?([^:]+)$/];

const codesWithin = (text: string): string[] =>
  CODE_WITHIN.flatMap((pattern) => pattern.exec(text)?.[1] ?? []).map(loosened);

/** Pairs each code of `own` with the same one of `others`; or else with the only one that is that code written another way. */
export function matchCodes(own: ReadonlySet<string>, others: ReadonlySet<string>): Map<string, string> {
  const pairs = new Map([...own].filter((code) => others.has(code)).map((code) => [code, code]));
  const whole = (code: string): string[] => [loosened(code)];
  for (const [formsOfOwn, formsOfOther] of [
    [whole, whole],
    [codesWithin, whole],
    [whole, codesWithin],
  ]) {
    const taken = new Set(pairs.values());
    const byForm = (codes: string[], formsOf: typeof whole): Map<string, { code: string }[]> =>
      groupsOf(
        codes.flatMap((code) => [...new Set(formsOf(code))].map((form) => ({ code, form }))),
        ({ form }) => form,
      );
    const partners = byForm(
      [...others].filter((code) => !taken.has(code)),
      formsOfOther,
    );
    for (const [form, [{ code }, rival]] of byForm(
      [...own].filter((code) => !pairs.has(code)),
      formsOfOwn,
    )) {
      const [partner, another] = partners.get(form) ?? [];
      if (!partner || rival || another || pairs.has(code) || taken.has(partner.code)) continue;
      pairs.set(code, partner.code);
      taken.add(partner.code);
    }
  }
  return pairs;
}
