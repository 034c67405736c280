import assert from 'node:assert/strict';
import fs from 'node:fs';
import path from 'node:path';
import { sectree } from '../support/command.js';
import { commitAll, git } from '../support/git.js';
import { scratchFolder } from '../support/paths.js';

const system = (...parts) =>
  `system shop { attacker crew budget 10 ${parts.map((part) => `include "${part}"`).join(' ')} }`;
const part = (prize) => `part plant { layer web cost 4 prize ${prize} }`;
const [MODEL, PART] = ['my models/shop.sectree', 'parts/ulm süd.sectree'];

/** The part's prize is 100 in the commit, and 250 on the disk. */
function repository(files = {}, links = {}) {
  const top = scratchFolder({ [MODEL]: system(`../${PART}`), [PART]: part(100), ...files });
  for (const [link, target] of Object.entries(links)) fs.symlinkSync(target, path.join(top, link));
  git(top, 'init');
  commitAll(top);
  fs.writeFileSync(path.join(top, PART), part(250));
  return top;
}

const since = (ref, file, options) =>
  sectree(['diff', '--git', ref, file, '--format', 'json', '--fail-on-rise'], options);

function assertRise(result, from) {
  assert.equal(result.stderr, '');
  const [{ before, after }] = result.json().systems[0].attackers;
  assert.deepEqual([result.status, before, after], [1, from, 250]);
}

function assertRefusal({ status, stdout, stderr }, cause) {
  assert.deepEqual([status, stdout], [2, '']);
  assert.match(stderr, cause);
}

describe('sectree diff --git', () => {
  it('reads the parts of that commit, from any folder', () => {
    const top = repository();
    assertRise(since('HEAD', MODEL, { cwd: top }), 100);
    assertRise(since('HEAD', 'shop.sectree', { cwd: path.join(top, 'my models') }), 100);
    assertRise(since(':/Change', path.join(top, MODEL), { cwd: scratchFolder() }), 100);
  });

  it('reads many parts with a few runs of git', () => {
    const chain = Array.from({ length: 200 }, (_, at) => [
      `parts/${at}.sectree`,
      `part p { include "${at < 199 ? at + 1 : 'ulm süd'}.sectree" }`,
    ]);
    const cwd = repository({ ...Object.fromEntries(chain), [MODEL]: system('../parts/0.sectree') });
    const trace = path.join(cwd, 'trace');
    assertRise(since('HEAD', MODEL, { cwd, env: { ...process.env, GIT_TRACE: trace } }), 100);
    assert.ok(fs.readFileSync(trace, 'utf8').match(/built-in: git/g).length < 12);
  });

  it('works in a hook, which is given GIT_DIR', () => {
    const cwd = repository();
    const env = { ...process.env, GIT_DIR: path.join(cwd, '.git') };
    assertRise(since('HEAD', MODEL, { cwd, env }), 100);
  });

  it('follows links, and counts a file once', () => {
    const cwd = repository(
      { [MODEL]: system(`../${PART}`, 'shared/ulm süd.sectree') },
      { 'my models/shared': '../parts', 'link.sectree': MODEL },
    );
    assertRise(since('HEAD', 'link.sectree', { cwd }), 100);
  });

  it('finds a part that was named in other letter case', () => {
    const cwd = repository({ [MODEL]: system(`../${PART.toUpperCase()}`) });
    fs.writeFileSync(path.join(cwd, MODEL), system(`../${PART}`));
    assertRise(since('HEAD', MODEL, { cwd }), 100);
  });

  it('takes all of a file as new if the commit lacks it', () => {
    const cwd = repository();
    fs.writeFileSync(path.join(cwd, 'new.sectree'), system(PART));
    assertRise(since('HEAD', 'new.sectree', { cwd }), null);
  });

  it('names the commit and the part where the old side has a mistake', () => {
    const cwd = repository({ [PART]: part('-1') });
    assertRefusal(since('HEAD', MODEL, { cwd }), /^HEAD:parts\/ulm süd\.sectree:1:\d+: error/);
  });

  it('refuses an include that the commit cannot give', () => {
    const cwd = repository({ [MODEL]: system('absent.sectree', '../../beyond.sectree') });
    fs.writeFileSync(path.join(cwd, MODEL), system(`../${PART}`));
    assertRefusal(since('HEAD', MODEL, { cwd }), /has no such file[^]*outside the repository/);
  });

  it('does not quote a file of another kind that a part links to', () => {
    const cwd = repository(
      { [MODEL]: system('notes.sectree'), 'notes.txt': 'private words' },
      { 'my models/notes.sectree': '../notes.txt' },
    );
    const result = since('HEAD', MODEL, { cwd });
    assertRefusal(result, /^HEAD:.*does not end in '\.sectree'/);
    assert.doesNotMatch(result.stderr, /private/);
  });

  it('refuses what names no commit', () => {
    const cwd = repository();
    for (const ref of ['nowhere', 'HEAD^', 'HEAD:parts', '0'.repeat(40), ''])
      assertRefusal(since(ref, MODEL, { cwd }), /Git knows no commit/);
    assertRefusal(since('--all', MODEL, { cwd }), /starts with '-'/);
  });

  it('says so if there is no repository, or no git', () => {
    const cwd = scratchFolder({ 'm.sectree': 'system s { budget 1 layer a cost 1 }' });
    const env = { ...process.env, GIT_CEILING_DIRECTORIES: path.dirname(cwd), LC_ALL: 'C' };
    assertRefusal(since('HEAD', 'm.sectree', { cwd, env }), /not a git repository/);
    assertRefusal(since('HEAD', 'm.sectree', { cwd, env: { PATH: cwd } }), /not on the PATH/);
  });
});
