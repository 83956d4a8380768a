interface Store<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

/** What the store holds for the key. It is worked out and stored when first asked for. */
export function remembered<Key, Value>(store: Store<Key, Value>, key: Key, workOut: () => NoInfer<Value>): Value {
  if (!store.has(key)) store.set(key, workOut());
  return store.get(key) as Value;
}

/** The first item with each key, in their order. Past `mostKeys`, new keys are left out. */
export function firstByKey<Item, Key>(
  items: Iterable<Item>,
  keyOf: (item: Item) => Key,
  mostKeys = Infinity,
): Map<Key, Item> {
  const firsts = new Map<Key, Item>();
  for (const item of items) {
    const key = keyOf(item);
    if (firsts.size < mostKeys && !firsts.has(key)) firsts.set(key, item);
  }
  return firsts;
}
