// Price series from files. Nothing here needs Node, so the explorer reads a file exactly as the commands do.
export type { DateOrder } from "./date.js";
export { readPrices, type PriceOptions, type Prices } from "./prices.js";
export { SeriesQuestion } from "./question.js";
export { fitSeries, selectSeries, type Series } from "./select.js";
