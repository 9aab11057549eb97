import { DuckDBInstance } from "@duckdb/node-api";

const connection = await (await DuckDBInstance.create()).connect();

/** The result of a query as an array for each column. DuckDB shares no code with the writers. */
export async function queryColumns(sql) {
  return (await connection.runAndReadAll(sql)).getColumnsObjectJS();
}
