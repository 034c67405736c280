// Imports the files that the editor sends. Only the editor can read a virtual workspace, so the
// server asks it for each included file.
import { quote } from '../../grammar/phrasing';
import type { InputFile } from '../input/draft';
import { importFiles } from '../input/import';
import type { Requests, Upload } from './protocol';

type Request = Requests['sectree/import'];

class IncludeNotSent extends Error {
  constructor(readonly path: string) {
    super(`The included file ${quote(path)} cannot be read.`);
  }
}

/** Rejects with InputError. */
export async function importUploads({
  files,
  included = [],
  options,
}: Request[0]): Promise<Request[1]> {
  const bytesOf = ({ base64 }: Upload): Buffer => Buffer.from(base64, 'base64');
  const readIncluded: InputFile['readIncluded'] = (path) => {
    const upload = included.find(({ name }) => name === path);
    if (!upload) throw new IncludeNotSent(path);
    return bytesOf(upload);
  };
  try {
    return await importFiles(
      files.map((file) => ({ name: file.name, bytes: bytesOf(file), readIncluded })),
      options,
    );
  } catch (error) {
    if (!(error instanceof IncludeNotSent)) throw error;
    return { refusal: error.message, include: error.path };
  }
}
