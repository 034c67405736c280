// Follows a system's includes. Nothing recurses, since a chain of them may be of any length.
import { LIMIT_MESSAGES, MAX_FILE_BYTES, MAX_LAYERS, MAX_ROUTES } from '../../grammar/limits';
import { mistake, type Mistake } from '../../grammar/mistake';
import { quote } from '../../grammar/phrasing';
import { flatten, isPart, type Atom, type Statement } from '../../grammar/syntax';
import {
  fileAt,
  sourceFile,
  isModelFile,
  type FileContent,
  type FileReader,
  type SourceFile,
} from './source-files';

/** A system's statements, with those of the parts that it includes in place of each `include`. */
export interface Expansion {
  statements: Statement[];
  included: SourceFile[];
  /** The includes that could not be followed. */
  mistakes: Mistake[];
}

interface OpenFile {
  file: SourceFile;
  rest: Iterator<Statement, undefined>;
}

export class IncludeLoader {
  /** The first is the one that the model is built from. */
  readonly files: SourceFile[];
  private readonly byId = new Map<string, SourceFile>();
  private readonly earlier: Map<string, SourceFile>;
  private readonly totals = { bytes: 0, layers: 0, routes: 0 };
  private countedFiles = 0;
  private isOverLimit = false;

  constructor(
    root: FileContent,
    private readonly reader: FileReader | undefined,
    earlier: readonly SourceFile[] = [],
  ) {
    this.earlier = new Map(earlier.map((file) => [file.id, file]));
    this.files = [sourceFile(root, 0, this.earlier.get(root.id))];
    this.byId.set(root.id, this.files[0]);
  }

  expand(system: Statement): Expansion {
    const own = system.block?.statements ?? [];
    if (!own.some(isInclude)) return { statements: own, included: [], mistakes: [] };
    const statements: Statement[] = [];
    const mistakes: Mistake[] = [];
    const included = new Set<SourceFile>();
    const chain: OpenFile[] = [{ file: this.files[0], rest: own.values() }];
    const inChain = new Set([this.files[0]]);
    for (let open = chain.at(-1); open; open = chain.at(-1)) {
      const statement = open.rest.next().value;
      if (!statement) {
        inChain.delete(open.file);
        chain.pop();
      } else if (!isInclude(statement)) statements.push(statement);
      else {
        const found = this.follow(statement, open.file, inChain);
        if (found && 'code' in found) mistakes.push(found);
        else if (found && !included.has(found)) {
          included.add(found);
          inChain.add(found);
          chain.push({ file: found, rest: statementsOfParts(found).values() });
        }
      }
    }
    return {
      statements: this.withOneOfEachUnit(this.withOneOfEachEstimate(statements)),
      included: [...included],
      mistakes,
    };
  }

  /** Undefined where a mistake has been reported already. */
  private follow(
    include: Statement,
    includer: SourceFile,
    inChain: ReadonlySet<SourceFile>,
  ): SourceFile | Mistake | undefined {
    const path = include.clauses.at(0)?.value;
    if (!path || this.isOverLimit) return undefined;
    const content = this.contentAt(path.text, includer);
    if ('error' in content) return unreadable(path, content.error);
    const file = this.byId.get(content.id) ?? this.add(content);
    if (!file) return mistake('limit-exceeded', path, LIMIT_MESSAGES.together);
    if (inChain.has(file)) {
      const message = `${quote(path.text)} leads back to this file, so the includes run in a circle. Remove one of them.`;
      return mistake('include-cycle', path, message);
    }
    if (file.mistakes.length === 0 && !file.statements.some(isPart))
      return unreadable(path, "It holds no part. Put its statements in 'part NAME { … }'.");
    return file;
  }

  private contentAt(path: string, includer: SourceFile): ReturnType<FileReader['read']> {
    if (path.includes('\\')) return { error: "Write the path with '/', on every system." };
    if (/^(?:\/|[a-z]+:)/i.test(path))
      return { error: 'Write the path from the folder of this file.' };
    if (!isModelFile(path)) return { error: "Only files that end in '.sectree' are read." };
    return (
      this.reader?.read(includer.id, path) ?? { error: 'This text is in no folder. Save it first.' }
    );
  }

  /** Undefined if the files together are then past a limit. */
  private add(content: FileContent): SourceFile | undefined {
    const { files, totals } = this;
    const start = files[files.length - 1].end + 1;
    this.isOverLimit = start + content.text.length > MAX_FILE_BYTES + files.length;
    if (this.isOverLimit) return undefined;
    const file = sourceFile(content, start, this.earlier.get(content.id));
    files.push(file);
    this.byId.set(file.id, file);
    // A model of one file is not counted, since its parser has kept it to the limits.
    for (const { text, statements } of files.slice(this.countedFiles)) {
      totals.bytes += new TextEncoder().encode(text).length;
      for (const { keyword } of flatten(statements)) {
        if (keyword === 'layer') totals.layers++;
        if (keyword === 'route') totals.routes++;
      }
    }
    this.countedFiles = files.length;
    this.isOverLimit =
      totals.bytes > MAX_FILE_BYTES || totals.layers > MAX_LAYERS || totals.routes > MAX_ROUTES;
    return this.isOverLimit ? undefined : file;
  }

  /** Files may agree on a unit. Two imported parts often do, and neither can be edited. */
  private withOneOfEachUnit(statements: Statement[]): Statement[] {
    const firstFiles = new Map<string, SourceFile>();
    return statements.map((statement) => {
      if (statement.keyword !== 'units') return statement;
      const file = fileAt(this.files, statement.start);
      const clauses = statement.clauses.filter(({ keyword, value }) => {
        if (!value) return true;
        const unit = `${keyword} ${value.text}`;
        if (!firstFiles.has(unit)) firstFiles.set(unit, file);
        return firstFiles.get(unit) === file;
      });
      return clauses.length < statement.clauses.length ? { ...statement, clauses } : statement;
    });
  }

  /** An estimate with no value gives way to one of its name in another file: with a value, or else the first. */
  private withOneOfEachEstimate(statements: Statement[]): Statement[] {
    const hasValue = ({ clauses }: Statement): boolean => clauses.at(0)?.value !== undefined;
    const leading = new Map<string | undefined, Statement>();
    for (const estimate of statements.filter(({ keyword }) => keyword === 'estimate')) {
      const known = leading.get(estimate.name?.text);
      if (!known || (!hasValue(known) && hasValue(estimate)))
        leading.set(estimate.name?.text, estimate);
    }
    return statements.filter((statement) => {
      if (statement.keyword !== 'estimate' || hasValue(statement)) return true;
      const leader = leading.get(statement.name?.text) ?? statement;
      return fileAt(this.files, leader.start) === fileAt(this.files, statement.start);
    });
  }
}

const isInclude = ({ keyword }: Statement): boolean => keyword === 'include';
function statementsOfParts({ statements }: SourceFile): Statement[] {
  return statements.filter(isPart).flatMap(({ block }) => block?.statements ?? []);
}

function unreadable(path: Atom, reason: string): Mistake {
  return mistake('unreadable-include', path, `${quote(path.text)} cannot be included. ${reason}`);
}
