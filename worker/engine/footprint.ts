/** The bytes of all typed arrays that can be reached from an object's fields. */
export function bytesOf(root: object): number {
  const seen = new Set<object>([root]);
  let bytes = 0;
  for (const holder of seen) {
    if (holder instanceof ArrayBuffer) bytes += holder.byteLength;
    else if (ArrayBuffer.isView(holder)) seen.add(holder.buffer);
    else {
      const fields: Iterable<unknown> = holder instanceof Map ? holder.values() : Object.values(holder);
      for (const field of fields) if (typeof field === "object" && field !== null) seen.add(field);
    }
  }
  return bytes;
}
