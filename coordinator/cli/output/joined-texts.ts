const ITEMS_A_PIECE = 1024;

/** As `map` and then `join`, but a piece at a time: a million short strings that die young cost far less. */
export function joinedTexts<Item>(
  items: readonly Item[],
  separator: string,
  textOf: (item: Item, index: number) => string,
): string {
  const pieces: string[] = [];
  for (let first = 0; first < items.length; first += ITEMS_A_PIECE) {
    const texts = items
      .slice(first, first + ITEMS_A_PIECE)
      .map((item, offset) => textOf(item, first + offset));
    pieces.push(texts.join(separator));
  }
  return pieces.join(separator);
}
