import type { PageData } from "../page-data.ts";
import { find } from "./find.ts";
import { showRuns } from "./runs.ts";
import { offerPairs } from "./scatter.ts";

const { runs, scatter } = JSON.parse(find("#data").textContent) as PageData;
showRuns(runs);
if (scatter) offerPairs(scatter);
