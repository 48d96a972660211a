// The part of csv-parse that the page uses. The package's own types would bring in all of Node's.

export interface Options {
  delimiter: string;
  record_delimiter: string;
  relax_column_count: boolean;
}

export function parse(input: string, options: Options): string[][];
