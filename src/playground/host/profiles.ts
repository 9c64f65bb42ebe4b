import type { Blank } from "../custom-functions";
import type { HostState } from "./state";

/** A set of the ways in which one kind of Excel is reported to behave. */
interface Profile {
  blank: Blank;
  quirks: Partial<HostState["quirks"]>;
  /** Requirement sets beyond the manifest's. */
  sets: Record<string, string>;
}

const PROFILES: Record<string, Profile | undefined> = {
  desktop: { blank: 0, quirks: { skipsHiddenRows: true, isContinental: true }, sets: {} },
  web: { blank: null, quirks: { skipsHiddenRows: true, nameErrorReadsAsCalc: true }, sets: { customfunctions: "1.8" } },
};

/** Returns the profile's requirement sets. With no name, the host stays as it is. */
export function applyProfile(state: HostState, name: string | null): Record<string, string> {
  if (!name) return {};
  const profile = PROFILES[name];
  if (!profile) throw new Error(`There is no profile "${name}". Use ${Object.keys(PROFILES).join(" or ")}.`);
  state.calls.blank = profile.blank;
  Object.assign(state.quirks, profile.quirks);
  return profile.sets;
}
