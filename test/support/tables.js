import { modelOf } from '../../server/input/import';
import { readTables } from '../../server/input/tables/read';

/** The files are named 1, 2 and so on. `columns` maps roles to headers. */
export function importTables(contents, { columns = {}, ...rest } = {}) {
  const files = contents.map((content, index) => ({
    name: `${index + 1}`,
    bytes: Buffer.from(content),
  }));
  const options = {
    name: 'plant',
    columns: Object.entries(columns).map(([role, header]) => ({ role, header })),
    ...rest,
  };
  return modelOf(readTables(files, options), files, options);
}
