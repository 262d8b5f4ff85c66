/** The cluster could not do what was asked: Redis is out of reach or full, or the race is gone. */
export class ClusterError extends Error {
  override readonly name = "ClusterError";
}
