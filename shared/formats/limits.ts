/** Past these a file is refused, where it would otherwise exhaust the memory or the stack. */
export const LIMITS = {
  /** Bytes of one input, once decompressed. */
  bytes: 2 ** 31,
  /** Characters in one piece, such as an element's text. V8's strings end a little further on. */
  text: 500_000_000,
  variables: 5_000_000,
  /** Items of one list, once `x[]` and `0x9` are expanded. */
  listItems: 20_000_000,
  /** Depth of expressions, and of XML elements. */
  nesting: 1000,
} as const;
