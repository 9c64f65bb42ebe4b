import { InputError } from "../../common/errors";
import { exact } from "../../common/format";
import type { Rows } from "../description";

export interface LeadTime {
  days: number;
  /** R(L), per shipment. */
  crashCost: number;
}

/** L₀ … L_M, longest first: components are crashed fully, the cheapest first. Braglia et al., eq. (1). */
export function crashedLeadTimes(components: Rows): LeadTime[] {
  const ordered = [...components].sort((first, second) => first[2] - second[2]);
  const daysWith = (crashed: number): number =>
    ordered.reduce((sum, row, index) => sum + row[index < crashed ? 1 : 0], 0);
  const choices = [{ days: daysWith(0), crashCost: 0 }];
  ordered.forEach(([normal, minimum, costPerDay], index) => {
    if (minimum === normal) return;
    choices.push({ days: daysWith(index + 1), crashCost: choices.at(-1)!.crashCost + costPerDay * (normal - minimum) });
  });
  return choices;
}

/** Any lead time that the components allow, for a user's own policy. */
export function leadTimeOf(components: Rows, days: number): LeadTime {
  const choices = crashedLeadTimes(components);
  const [longest, shortest] = [choices[0].days, choices.at(-1)!.days];
  if (days > longest * (1 + 1e-9) || days < shortest * (1 - 1e-9)) {
    throw new InputError(
      `leadTimeDays (${exact(days)}) must be between ${exact(shortest)} and ${exact(longest)}, as the components allow.`,
      "leadTimeDays",
    );
  }
  const next = choices.findIndex((choice) => choice.days <= days);
  if (next <= 0) return choices.at(next)!;
  const [longer, shorter] = [choices[next - 1], choices[next]];
  const crashed = (longer.days - days) / (longer.days - shorter.days);
  return { days, crashCost: longer.crashCost + crashed * (shorter.crashCost - longer.crashCost) };
}
