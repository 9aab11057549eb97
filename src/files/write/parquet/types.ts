// hyparquet-writer pins its own version of hyparquet and does not export these types, so they come from a signature.
import type { writeMetadata } from "hyparquet-writer/src/metadata.js";

type FileMetaData = Parameters<typeof writeMetadata>[1];

export type SchemaElement = FileMetaData["schema"][number];
export type RowGroup = FileMetaData["row_groups"][number];
export type ColumnChunk = RowGroup["columns"][number];
export type Statistics = NonNullable<NonNullable<ColumnChunk["meta_data"]>["statistics"]>;
