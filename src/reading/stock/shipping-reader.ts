import { attempt, findingOf, InputError, isProblem, type Problem } from "../../common/errors";
import { type Finding, warning } from "../../common/findings";
import { exact, listed, quoted } from "../../common/format";
import { groupsOf } from "../../common/lists";
import { SHIPPING_INPUTS, type ShippingInputName } from "../../planning/shipments/description";
import type { ShippingTerms } from "../../planning/shipments/shelf";
import type { Terms } from "../../planning/terms";
import { keyOf, visibleCode } from "../cells/codes";
import { checkMeasures } from "../tables/headings";
import type { PlanSettings } from "../plan-settings";
import type { ItemRow, RowInputs } from "../plan-rows";
import type { PlanTables } from "../plan-tables";
import { ROW_INDEX } from "../roles";
import { inputsOf } from "../row-inputs";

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

/** The inputs of some rows, in groups. The first group that has a value is used. */
type Groups = (readonly RowInputs[])[];

const NAMED_VALUES = 3;

/** Reads what only shipments use. A fault in it is no reason to fail a row's plan. */
export class ShippingReader {
  private readonly settings: PlanSettings;
  private readonly salesByItem: Map<string, ItemRow[]>;
  private readonly stockByItem: Map<string, ItemRow[]>;
  private readonly byLocation: Map<string, number[]>;
  /** The rows that go on one order: those of a supplier and a location. */
  private readonly byOrder: Map<string, number[]>;
  private readonly bySupplier: Map<string, number[]>;
  private readonly shared = new Map<string, number | undefined | Problem>();
  private readonly unitsProblem: Problem | void;

  /** `supplierAt` gives the supplier of a row of the sales. */
  constructor(
    private readonly tables: PlanTables,
    private readonly supplierAt: (position: number) => string,
  ) {
    const { sales, stock, join, settings } = tables;
    const positions = [...sales.rows.keys()].filter((position) => sales.rows[position].kind === "item");
    this.settings = settings;
    this.salesByItem = groupsOf(
      positions.map((position) => sales.rows[position]),
      ({ item }) => visibleCode(item),
    );
    this.stockByItem = groupsOf(join?.rows ?? [], ({ item }) => visibleCode(item));
    this.byLocation = groupsOf(positions, (position) => visibleCode(sales.rows[position].location));
    this.byOrder = groupsOf(positions, (position) => this.orderKeyAt(position));
    this.bySupplier = groupsOf(positions, supplierAt);
    const loads = [...sales.headings, ...(stock?.headings ?? [])].filter(
      ([name]) => ROW_INDEX.find(name)!.unit === "load",
    );
    this.unitsProblem = attempt(() =>
      checkMeasures([...loads.map(([, heading]) => heading), ...settings.loadHeadings]),
    );
  }

  private readonly inputsAt = (position: number): RowInputs => inputsOf(this.tables, this.tables.sales.rows[position]);

  private groupsAt(positions: readonly number[]): Groups {
    return [positions.map((position) => this.tables.sales.rows[position].inputs), positions.map(this.inputsAt)];
  }

  private orderKeyAt(position: number): string {
    return keyOf([this.supplierAt(position), this.tables.sales.rows[position].location]);
  }

  private hasColumn(name: ShippingInputName): boolean {
    return [this.tables.sales, this.tables.stock].some((table) => table?.headings.has(name));
  }

  /** The one value that some rows give. Blanks among them do not count. */
  private valueIn(name: ShippingInputName, groups: Groups, whose: string = ""): number | undefined {
    for (const group of groups) {
      const given = group.flatMap((inputs) => inputs[name] ?? []);
      const problem = given.find(isProblem);
      if (problem) throw problem;
      const values = [...new Set(given as number[])].sort((first, second) => first - second);
      if (values.length > 1)
        throw new InputError(
          `${name} differs between the rows of ${whose.split("\n").filter(Boolean).map(quoted).join(" at ") || "the plan"}: ${listed(values.slice(0, NAMED_VALUES).map(exact), "and")}. Give them all the same one.`,
          name,
        );
      if (values.length) return values[0];
    }
    return this.settings.values[name];
  }

  private sharedValue(name: ShippingInputName, whose: string, groups: () => Groups): number | undefined {
    const key = name + whose;
    if (!this.shared.has(key))
      this.shared.set(
        key,
        attempt(() => this.valueIn(name, this.hasColumn(name) ? groups() : [], whose)),
      );
    const value = this.shared.get(key);
    if (isProblem(value)) throw value;
    return value;
  }

  private termsAt(position: number, { unitCost, packSize }: Terms, findings: Finding[]): ShippingTerms {
    const { rows, hasItems, bucketDays } = this.tables.sales;
    if (this.unitsProblem) throw this.unitsProblem;
    if (!hasItems && rows.length > 1)
      throw new InputError('history has no column headed "item", so it is not known what to ship.', "history");
    const item = visibleCode(rows[position].item);
    const ofItem = (): Groups =>
      [this.salesByItem, this.stockByItem].map((byItem) => (byItem.get(item) ?? []).map(({ inputs }) => inputs));
    const order = this.orderKeyAt(position);
    const ofOrder = (): Groups => this.groupsAt(this.byOrder.get(order)!);
    const inputs = this.inputsAt(position);
    const own = (name: ShippingInputName): number | undefined => this.valueIn(name, [[inputs]]);
    const vendorStock = this.sharedValue("vendorStock", item, ofItem) ?? Infinity;
    const loadCapacity = this.sharedValue("loadCapacity", order, ofOrder) || Infinity;
    const minLoad = this.sharedValue("minLoad", order, ofOrder) ?? 0;
    const supplier = this.supplierAt(position);
    // A location that gives no minimum has that of its supplier's other rows.
    const ofSupplier = (): Groups => this.groupsAt(supplier ? this.bySupplier.get(supplier)! : []);
    const minOrderValue =
      this.sharedValue("minOrderValue", order, ofOrder) ?? this.sharedValue("minOrderValue", supplier, ofSupplier) ?? 0;
    if (minLoad > loadCapacity)
      throw new InputError(`minLoad (${exact(minLoad)}) is above loadCapacity (${exact(loadCapacity)}).`, "minLoad");
    const given = own("unitLoad") || (this.settings.isLoadedByPrice ? unitCost : undefined);
    if (!given && (minLoad || loadCapacity < Infinity) && this.hasColumn("unitLoad"))
      findings.push(warning("noUnitLoad", "it counts as 1."));
    const unitLoad = given ?? 1;
    if (packSize * unitLoad > loadCapacity * (1 + 1e-12))
      throw new InputError(
        `One pack is larger than a load: packSize times unitLoad is ${exact(packSize * unitLoad)}, and loadCapacity is ${exact(loadCapacity)}.`,
        "loadCapacity",
      );
    const transferTime = (own("transferDays") ?? 0) / bucketDays;
    return {
      vendorStock,
      transshipCost: own("transshipCost"),
      transferTime,
      unitLoad,
      loadCapacity,
      minLoad,
      minOrderValue,
    };
  }

  readAt(position: number, planTerms: Terms): ShippingReading {
    const findings: Finding[] = [];
    const terms = attempt(() => this.termsAt(position, planTerms, findings));
    return isProblem(terms) ? { findings: [findingOf(terms)] } : { terms, findings };
  }

  private isGiven(name: ShippingInputName): boolean {
    return name in this.settings.values || this.hasColumn(name);
  }

  /** A least value needs no shipments: the order list keeps it. */
  get hasInputs(): boolean {
    return SHIPPING_INPUTS.some(({ name }) => name !== "minOrderValue" && this.isGiven(name));
  }

  get remarks(): ShippingRemark[] {
    const { join } = this.tables;
    const named = join?.hasLocations ? join.rows.map(({ location }) => visibleCode(location)) : [];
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
