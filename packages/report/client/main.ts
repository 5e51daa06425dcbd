import { showPage } from "@railyield/charts";
import { data } from "./data.ts";
import { lineView } from "./lines.ts";
import { marketSearch } from "./markets.ts";
import { networkViews } from "./network.ts";
import { policyView } from "./policies.ts";

import { tariffView } from "./tariff.ts";
import { trainView } from "./trains.ts";

showPage(data, data.assumptions, [
  networkViews(),
  lineView(),
  trainView(),
  marketSearch(),
  ...tariffView(),
  ...(data.simulation ? [policyView(data.simulation)] : []),
]);
