import { attempt, findingOf, InputError, isProblem, type Problem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, listed, quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { checkNumber } from "../../models/checks";
import type { NumberInput } from "../../models/description";
import { SHIPPING_INPUTS, type ShippingInputName } from "../../planning/shipments/description";
import type { ShippingTerms } from "../../planning/shipments/shelf";
import type { Terms } from "../../planning/terms";
import { visibleCode } from "../cells/codes";
import { checkMeasures } from "../tables/headings";
import type { PlanSettings } from "../plan-settings";
import { itemPositions, keyAt, type KeyedTable } from "../plan-tables";

/** A row's terms for shipments. Where there are none, the first finding says why. */
export interface ShippingReading {
  terms?: ShippingTerms;
  findings: Finding[];
}

/** What shipments must tell that belongs to no row of the history. */
export interface ShippingRemark {
  location: string;
  finding: Finding;
}

/** Some rows of the history, then some of the items. The first table that has a value is used. */
type Rows = [history: readonly number[], items: readonly number[]];

const NAMED_VALUES = 3;

/** Reads what only shipments use. A fault in it is no reason to fail a row's plan. */
export class ShippingReader {
  private readonly byItem: Map<string, number[]>[];
  private readonly byLocation: Map<string, number[]>;
  private readonly shared = new Map<string, number | undefined | Problem>();
  private readonly unitsProblem: Problem | void;

  /** `partnerAt` gives the rows of `items` that join a row of the history. */
  constructor(
    private readonly history: KeyedTable & { bucketDays: number },
    private readonly items: KeyedTable | undefined,
    private readonly settings: PlanSettings,
    private readonly partnerAt: (position: number) => readonly number[],
  ) {
    const tables = items ? [history, items] : [history];
    this.byItem = tables.map((keyed) => groupsOf(itemPositions(keyed), (position) => keyAt(keyed, position, false)));
    this.byLocation = groupsOf(itemPositions(history), (position) => this.locationAt(position));
    const columns = tables
      .flatMap(({ table }) => table.setup.columns)
      .filter(({ quantity }) => quantity.unit === "load");
    this.unitsProblem = attempt(() =>
      checkMeasures([...columns.map(({ heading }) => heading), ...settings.loadHeadings]),
    );
  }

  private locationAt(position: number): string {
    return visibleCode(this.history.table.rows[position][this.history.location ?? -1]);
  }

  private hasColumn(name: ShippingInputName): boolean {
    return [this.history, this.items].some((keyed) =>
      keyed?.table.setup.columns.some(({ quantity }) => quantity.name === name),
    );
  }

  /** The one value that some rows give. Blanks among them do not count. */
  private valueIn(name: ShippingInputName, rows: Rows, whose: string = ""): number | undefined {
    for (const [index, keyed] of [this.history, this.items].entries()) {
      const reader = keyed?.table.readers.find(({ column }) => column.quantity.name === name);
      if (!reader) continue;
      const values = [...new Set(rows[index].flatMap((position) => reader.read(keyed!.table.rows[position]) ?? []))];
      values.sort((first, second) => first - second);
      for (const value of values) checkNumber(reader.column.quantity as NumberInput, value);
      if (values.length > 1)
        throw new InputError(
          `${name} differs between the rows of ${quoted(whose)}: ${listed(values.slice(0, NAMED_VALUES).map(exact), "and")}. Give them all the same one.`,
          name,
        );
      if (values.length) return values[0];
    }
    return this.settings.values[name];
  }

  private sharedValue(name: ShippingInputName, whose: string, rows: () => Rows): number | undefined {
    const key = name + whose;
    if (!this.shared.has(key))
      this.shared.set(
        key,
        attempt(() => this.valueIn(name, rows(), whose)),
      );
    const value = this.shared.get(key);
    if (isProblem(value)) throw value;
    return value;
  }

  private termsAt(position: number, { price, packSize }: Terms, findings: Finding[]): ShippingTerms {
    if (this.unitsProblem) throw this.unitsProblem;
    if (this.history.item === undefined && this.history.table.rows.length > 1)
      throw new InputError('history has no column headed "item", so it is not known what to ship.', "history");
    const [item, location] = [keyAt(this.history, position, false), this.locationAt(position)];
    const ofItem = (): Rows => [this.byItem[0].get(item)!, this.byItem.at(1)?.get(item) ?? []];
    const ofLocation = (): Rows => [
      this.byLocation.get(location)!,
      this.byLocation.get(location)!.flatMap(this.partnerAt),
    ];
    const own = (name: ShippingInputName): number | undefined =>
      this.valueIn(name, [[position], this.partnerAt(position)]);
    const vendorStock = this.sharedValue("vendorStock", item, ofItem) ?? Infinity;
    const loadCapacity = this.sharedValue("loadCapacity", location, ofLocation) || Infinity;
    const minLoad = this.sharedValue("minLoad", location, ofLocation) ?? 0;
    if (minLoad > loadCapacity)
      throw new InputError(`minLoad (${exact(minLoad)}) is above loadCapacity (${exact(loadCapacity)}).`, "minLoad");
    const given = own("unitLoad") || (this.settings.isLoadedByPrice ? price : undefined);
    if (!given && (minLoad || loadCapacity < Infinity) && this.hasColumn("unitLoad"))
      findings.push(warning("noUnitLoad", "it counts as 1."));
    const unitLoad = given ?? 1;
    if (packSize * unitLoad > loadCapacity * (1 + 1e-12))
      throw new InputError(
        `One pack is larger than a load: packSize times unitLoad is ${exact(packSize * unitLoad)}, and loadCapacity is ${exact(loadCapacity)}.`,
        "loadCapacity",
      );
    const transferTime = (own("transferDays") ?? 0) / this.history.bucketDays;
    return { vendorStock, transshipCost: own("transshipCost"), transferTime, unitLoad, loadCapacity, minLoad };
  }

  readAt(position: number, planTerms: Terms): ShippingReading {
    const findings: Finding[] = [];
    const terms = attempt(() => this.termsAt(position, planTerms, findings));
    return isProblem(terms) ? { findings: [findingOf(terms)] } : { terms, findings };
  }

  private isGiven(name: ShippingInputName): boolean {
    return name in this.settings.values || this.hasColumn(name);
  }

  get hasInputs(): boolean {
    return SHIPPING_INPUTS.some(({ name }) => this.isGiven(name));
  }

  get remarks(): ShippingRemark[] {
    const { items } = this;
    const named =
      items?.location === undefined
        ? []
        : itemPositions(items).map((position) => visibleCode(items.table.rows[position][items.location!]));
    const remarks = [...new Set(named)]
      .filter((location) => !this.byLocation.has(location))
      .map((location) => ({
        location,
        finding: warning(
          "unknownLocation",
          `items has ${quoted(location)}, and history does not. Nothing is shipped to it.`,
        ),
      }));
    if (this.isGiven("transferDays") && !this.isGiven("transshipCost"))
      remarks.push({ location: "", finding: warning("noTransfers", "they need a transshipCost, which may be 0.") });
    return remarks;
  }
}
