import { importFiles } from '../../server/input/import';

/** The files are named 1, 2 and so on. `columns` maps roles to headers. */
export function importTables(contents, { columns = {}, ...options } = {}) {
  return importFiles(
    contents.map((content, index) => ({ name: `${index + 1}`, bytes: Buffer.from(content) })),
    {
      name: 'plant',
      columns: Object.entries(columns).map(([role, header]) => ({ role, header })),
      ...options,
    },
  );
}
