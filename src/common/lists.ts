export function sumOver<Item>(items: readonly Item[], amount: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + amount(item), 0);
}

/** The items by their keys, in the order that they came. */
export function groupsOf<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** `count` whole numbers, from `first`. */
export function rangeOf(first: number, count: number): number[] {
  return Array.from({ length: Math.max(0, count) }, (_, index) => first + index);
}

/** Each stretch of neighbours that belong together, as its first position and its length. */
export function stretchesOf<Item>(
  items: readonly Item[],
  continues: (item: Item, before: Item) => boolean,
): { first: number; count: number }[] {
  const stretches: { first: number; count: number }[] = [];
  items.forEach((item, index) => {
    if (index > 0 && continues(item, items[index - 1])) stretches.at(-1)!.count++;
    else stretches.push({ first: index, count: 1 });
  });
  return stretches;
}

/** Orders text by its character codes, which is the same on every machine. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : Number(first > second);
}

/** At most `most` of the items, evenly spaced. */
export function evenSample<Item>(items: readonly Item[], most: number): Item[] {
  const count = Math.min(items.length, most);
  return Array.from({ length: count }, (_, place) => items[Math.floor((place * items.length) / count)]);
}
