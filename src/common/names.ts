export interface Named {
  readonly name: string;
  readonly label: string;
  /** The paper's symbols. */
  readonly symbols?: readonly string[];
  /** Other headings that planners give it in tables. */
  readonly synonyms?: readonly string[];
  /** Headings that serve only if no column has its name or a synonym. */
  readonly looseSynonyms?: readonly string[];
}

/** Drops case, spaces and punctuation. */
export function normalise(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function withoutAccents(text: string): string {
  return text
    .normalize("NFD")
    .replace(/[\u0300-\u036f]/g, "")
    .replaceAll("ß", "ss");
}

/** Finds things by name, then label, then symbol, then synonym. A key that two of them share finds neither. */
export class NameIndex<Item extends Named> {
  private readonly verbatim = new Map<string, Item | null>();
  private readonly loose = new Map<string, Item | null>();

  private readonly fallback = new Map<string, Item | null>();

  constructor(readonly items: readonly Item[]) {
    this.add(this.verbatim, (item) => [item.name]);
    // Case tells some symbols apart, such as Braglia's K and k.
    this.add(this.verbatim, (item) => item.symbols ?? []);
    this.add(this.loose, (item) => [normalise(item.name)]);
    this.add(this.loose, (item) => [normalise(item.label)]);
    this.add(this.loose, (item) => item.symbols?.map(normalise) ?? []);
    this.add(this.loose, (item) => item.synonyms?.map(normalise) ?? []);
    this.add(this.fallback, (item) => item.looseSynonyms?.map(normalise) ?? []);
  }

  private add(index: Map<string, Item | null>, keysOf: (item: Item) => readonly string[]): void {
    const tier = new Map<string, Item | null>();
    for (const item of this.items) {
      for (const key of keysOf(item)) tier.set(key, tier.has(key) && tier.get(key) !== item ? null : item);
    }
    for (const [key, item] of tier) if (!index.has(key)) index.set(key, item);
  }

  find(text: string): Item | undefined {
    return this.verbatim.get(text) ?? this.loose.get(normalise(text)) ?? undefined;
  }

  /** Tries the loose synonyms, and the words without their plurals. */
  findLoosely(text: string): Item | undefined {
    const singular = normalise(text.replace(/(\p{L}{3})ies\b/giu, "$1y").replace(/(\p{L}{3})s\b/giu, "$1"));
    return this.fallback.get(normalise(text)) ?? this.loose.get(singular) ?? this.fallback.get(singular) ?? undefined;
  }
}
