/** Binary search: the number of leading items that pass a test which only leading items pass. */
export function countLeading<Item>(items: Item[], comesFirst: (item: Item) => boolean): number {
  let [low, high] = [0, items.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (comesFirst(items[middle] as Item)) low = middle + 1
    else high = middle
  }
  return low
}
