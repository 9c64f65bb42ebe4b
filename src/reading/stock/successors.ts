// Which rows replace another, or sell like one. A new item that does so gets a row of the sales, with no history.
import { InputError, isProblem } from "../../common/errors";
import { warning } from "../../common/findings";
import { quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { dateText } from "../../demand/calendar";
import { zeros } from "../../numerics/arrays";
import type { Account } from "../account";
import { keyOf, visibleCode } from "../cells/codes";
import type { EventLines } from "../events/event-lines";
import { codesFor } from "../row-index";
import { type ItemRow, rowKey, type Sales, type SalesRow } from "../plan-rows";
import { LINK_ROLES, type LinkRole } from "../roles";
import { type Join, partnerFor } from "./join";

/** What a table says: `item` replaces `other`, or sells like it, at one location or at all. */
interface Claim {
  kind: LinkRole;
  item: string;
  location: string;
  other: string;
  /** Its line, if the events say it. */
  number?: number;
}

interface Link {
  claim: Claim;
  row: SalesRow;
  other: SalesRow;
}

/** No row is replaced by two, and none leads back to itself. */
export interface Successors {
  /** By the row that is replaced. */
  successors: Map<SalesRow, SalesRow>;
  /** The row that each one sells like. */
  likes: Map<SalesRow, SalesRow>;
  /** The rows that the sales did not have. */
  added: Set<SalesRow>;
}

const VERBS: Record<LinkRole, string> = { replaces: "replace", sellsLike: "sell like" };
const codeOf = ({ item }: ItemRow): string => visibleCode(item);

function claimsIn(rows: readonly ItemRow[], hasLocations: boolean): Claim[] {
  const claims: Claim[] = [];
  for (const row of rows)
    for (const kind of LINK_ROLES)
      if (row[kind])
        claims.push({
          kind,
          item: codeOf(row),
          location: hasLocations ? visibleCode(row.location) : "",
          other: row[kind],
        });
  return claims;
}

/** Whether following `next` from a start comes back to it. */
function isCircle<Step>(start: Step, next: (step: Step) => Step | undefined): boolean {
  const seen = new Set<Step>();
  for (let step = next(start); step !== undefined && !seen.has(step); step = next(step)) {
    if (step === start) return true;
    seen.add(step);
  }
  return false;
}

class Settlement implements Successors {
  readonly successors = new Map<SalesRow, SalesRow>();
  readonly likes = new Map<SalesRow, SalesRow>();
  readonly added = new Set<SalesRow>();
  private readonly byItem: Map<string, SalesRow[]>;
  private readonly reasons = new Map<SalesRow, string>();

  constructor(
    private readonly sales: Sales,
    private readonly join: Join | undefined,
    private readonly lines: EventLines,
    private readonly account: Account,
  ) {
    this.byItem = groupsOf(
      sales.rows.filter(({ kind }) => kind === "item"),
      codeOf,
    );
  }

  private rowsOf(item: string, location: string): SalesRow[] {
    return (this.byItem.get(item) ?? []).filter((row) => !location || visibleCode(row.location) === location);
  }

  private fail(claim: Claim, reason: string, rows: readonly ItemRow[]): void {
    const { kind, item, location, other, number } = claim;
    const message = `${quoted(item)} cannot ${VERBS[kind]} ${quoted(other)}: ${reason}`;
    for (const row of rows) this.reasons.set(row as SalesRow, message);
    if (number !== undefined) {
      if (!this.lines.failed.some((line) => line.number === number))
        this.lines.failed.push({ number, item, location, reason: message });
      return;
    }
    const finding = warning("linkLeftOut", message);
    this.account.say(finding);
    for (const row of rows) row.doubts = [...row.doubts, finding];
  }

  /** The row of an item at another's location. It is added if the sales do not have it. */
  private rowBeside(item: string, other: SalesRow): SalesRow {
    const found = this.byItem.get(item)?.find(({ location }) => visibleCode(location) === visibleCode(other.location));
    if (found) return found;
    const named = this.byItem.get(item)?.[0] ?? this.join!.rows.find((row) => codeOf(row) === item)!;
    const row: SalesRow = {
      kind: "item",
      item: named.item,
      location: other.location,
      description: named.description,
      unit: named.unit,
      inputs: {},
      doubts: [],
      demand: zeros(this.sales.buckets),
    };
    this.byItem.set(item, [...(this.byItem.get(item) ?? []), row]);
    this.added.add(row);
    return row;
  }

  /** A new item may follow one that is new itself, so the claims are gone through until no row is added. */
  private linksOf(claims: readonly Claim[]): Link[] {
    let links: Link[] = [];
    for (let count = -1; count < this.added.size;) {
      count = this.added.size;
      links = claims.flatMap((claim) =>
        this.rowsOf(claim.other, claim.location).map((other) => ({
          claim,
          other,
          row: this.rowBeside(claim.item, other),
        })),
      );
    }
    const linked = new Set(links.map(({ claim }) => claim));
    const otherOf = new Map(claims.map(({ item, other }) => [item, other]));
    for (const claim of claims.filter((each) => !linked.has(each))) {
      const { item, location, other } = claim;
      const isIts = (row: ItemRow): boolean =>
        codeOf(row) === item && (!location || visibleCode(row.location) === location);
      const reason = isCircle(item, (code) => otherOf.get(code))
        ? "they lead round in a circle."
        : `the history has no ${quoted(other)}${location && ` at ${quoted(location)}`}.`;
      this.fail(claim, reason, [...this.rowsOf(item, location), ...(this.join?.unsold.filter(isIts) ?? [])]);
    }
    return links;
  }

  /** Keeps the links that lead one way from each `from`, and not round in a circle. */
  private keep(links: readonly Link[], from: "row" | "other", kept: Map<SalesRow, SalesRow>, twice: string): void {
    const to = from === "row" ? "other" : "row";
    const groups = groupsOf(links, (link) => link[from]);
    for (const [start, own] of groups) {
      if (own.every((link) => link[to] === own[0][to])) kept.set(start, own[0][to]);
      else for (const { claim, row } of own) this.fail(claim, twice, [row]);
    }
    for (const start of [...kept.keys()].filter((row) => isCircle(row, (step) => kept.get(step)))) {
      for (const { claim, row } of groups.get(start)!) this.fail(claim, "they lead round in a circle.", [row]);
      kept.delete(start);
    }
  }

  /** An added row takes its inputs from the items. One whose every link has failed has nothing to plan from. */
  private addRows(): void {
    const { sales, join } = this;
    const followers = new Set([...this.successors.values(), ...this.likes.keys()]);
    for (const row of this.added) {
      if (!followers.has(row)) {
        row.demand = new InputError(this.reasons.get(row)!, "replaces");
        row.doubts = [];
      }
      sales.rows.push(row);
      const partner = join?.merged.get(rowKey(row, join.hasLocations));
      const places = join?.hasLocations ? 1 : this.byItem.get(codeOf(row))!.length;
      if (partner) join!.partners.set(row, isProblem(partner) ? partner : partnerFor(partner, places));
    }
    if (!join) return;
    const keys = new Set([...this.added].map((row) => rowKey(row, join.hasLocations)));
    join.unsold = join.unsold.filter((row) => !keys.has(rowKey(row, join.hasLocations)));
  }

  settle(written: Claim[]): void {
    const known = new Set([...this.byItem.keys(), ...(this.join?.rows.map(codeOf) ?? [])]);
    const items = codesFor(new Set(written.flatMap(({ item, other }) => [item, other])), known);
    const places = codesFor(
      new Set(written.map(({ location }) => location)),
      this.sales.rows.map(({ location }) => visibleCode(location)),
    );
    const claims = new Map<string, Claim>();
    for (const claim of written) {
      const [item, other] = [items.get(claim.item), items.get(claim.other) ?? claim.other];
      const location = places.get(claim.location) ?? claim.location;
      if (item) claims.set(keyOf([claim.kind, item, location, other]), { ...claim, item, other, location });
      else this.fail(claim, "it is in neither the history nor items. Add it to items.", []);
    }
    const links = groupsOf(this.linksOf([...claims.values()]), ({ claim }) => claim.kind);
    this.keep(
      links.get("replaces") ?? [],
      "other",
      this.successors,
      "another item replaces it too. Let the other sell like it.",
    );
    this.keep(links.get("sellsLike") ?? [], "row", this.likes, "it is said to sell like another item too.");
    this.addRows();
  }
}

/** Settles what the sales, the items and the events say of new items. A claim that is wrong fails alone. */
export function settleSuccessors(
  sales: Sales,
  join: Join | undefined,
  lines: EventLines,
  today: number | undefined,
  account: Account,
): Successors {
  const claims = [...claimsIn(sales.rows, sales.hasLocations), ...claimsIn(join?.rows ?? [], !!join?.hasLocations)];
  for (const { from, ...line } of lines.links) {
    if (from! > today!) lines.failed.push({ ...line, reason: `it holds only from ${dateText(from!)}.` });
    else claims.push(line);
  }
  const settlement = new Settlement(sales, join, lines, account);
  if (claims.length > 0) settlement.settle(claims);
  return settlement;
}
