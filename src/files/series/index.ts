// Price series from files. Nothing here needs Node, so the explorer reads a file exactly as the commands do.
export { formatTime, type DateOrder } from "./date.js";
export { readPrices, readSeveralPrices, type PriceOptions, type Prices } from "./prices.js";
export { SeriesQuestion } from "./question.js";
export { selectPeriod, selectSeries, withTimeStep, type Period, type Series } from "./select.js";
