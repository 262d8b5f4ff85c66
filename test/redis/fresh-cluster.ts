import { afterEach, beforeEach } from "vitest";
import { Cluster } from "../../coordinator/race/cluster/cluster.ts";
import { Store } from "../../shared/protocol/redis/store.ts";
import { newAddress, removeKeys } from "./address.ts";

/** Those of the test that is running. */
export let address, store, cluster;

/** Gives each test of the calling file an empty cluster with no workers, so that it can play them itself. */
export function useFreshCluster() {
  beforeEach(async () => {
    address = newAddress();
    [store, cluster] = await Promise.all([Store.open(address), Cluster.connect(address)]);
  });

  afterEach(async () => {
    await Promise.all([store.close(), cluster.close()]);
    await removeKeys(address);
  });
}
