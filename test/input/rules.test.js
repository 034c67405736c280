import assert from 'node:assert/strict';
import fc from 'fast-check';
import { readTables } from '../../server/input/tables/read';
import { sectree } from '../support/command.js';
import { forAll } from '../support/property.js';
import { importTables } from '../support/tables.js';

const lines = (...rows) => rows.join('\n');
const isJunction = (layer) => layer?.label?.startsWith('Junction');

/** `ways` are the routes as "a>b", with those through a junction written out. */
function read(tables, options = {}) {
  const files = [tables].flat().map((csv, at) => ({ name: `${at}`, bytes: Buffer.from(csv) }));
  const { drafts, notices } = readTables(files, options);
  const { routes } = drafts[0];
  const sourcesOf = (from) =>
    isJunction(from) ? routes.filter(({ to }) => to === from).map((own) => own.from) : [from];
  const ways = () => {
    const all = routes
      .filter(({ to }) => !isJunction(to))
      .flatMap(({ from, to }) =>
        sourcesOf(from)
          .filter((source) => source !== to)
          .map((source) => `${source?.title ?? 'outside'}>${to.title}`),
      );
    return [...new Set(all)].sort();
  };
  return { ...drafts[0], ways, told: notices.join('\n') };
}

const assertWays = (tables, expected, options) =>
  assert.deepEqual(read(tables, options).ways(), expected.split(' ').filter(Boolean).sort());

function taken(csv, ...options) {
  const model = sectree(['import', '-', '--estimate', '*=3', '--budget', '10', ...options], {
    input: csv,
  });
  const solved = sectree(['solve', '-'], { input: model.stdout });
  return Number(/takes (\d+)/.exec(solved.stdout)[1]);
}

describe('a list of rules', () => {
  it('makes no route of a deny, and says so at the top', () => {
    const csv = lines(
      'From,To,Protocol,Action',
      'outside,shop,tcp,allow',
      'shop,orders,tcp,Permit',
      'shop,payroll,tcp,deny',
      'outside,payroll,tcp,reset-both',
    );
    assertWays(csv, 'outside>shop shop>orders');
    assert.match(importTables([csv]).text, /^\/\/ This is a draft.*\n\/\/ Only rules that allow/);
  });

  it('keeps the way through ranges that overlap in part, with a notice', () => {
    const csv = lines(
      'from,to,action',
      'outside,10.0.0.1-10.0.0.5,allow',
      '10.0.0.4-10.0.0.9,db,allow',
    );
    assert.ok(read(csv).ways().includes('10.0.0.1-10.0.0.5>db'));
    assert.match(read(csv).told, /may overstate the ways in/);
  });

  it('reads an empty end as any, with a notice', () => {
    const csv = lines('from,to,action', ',shop,allow', 'shop,db,allow');
    assertWays(csv, 'outside>shop db>shop shop>db');
    assert.match(read(csv).told, /may overstate the ways in: 'row 2/);
  });

  it('names an action that it does not know', () => {
    for (const action of ['jump', 'allow if signed in'])
      assert.throws(() => read(`from,to,action\na,b,${action}`), new RegExp(`'${action}' neither`));
  });

  it('leaves out what is switched off, however the column asks', () => {
    for (const [title, on, off] of [
      ['Enabled', 'TRUE', 'no'],
      ['Disabled', '', 'yes'],
      ['Enabled', 'active', 'Disabled'],
    ]) {
      const csv = lines(`from,to,action,${title}`, `a,b,deny,${off}`, `a,b,allow,${on}`);
      assertWays(lines(csv, `b,c,allow,${off}`), 'a>b');
    }
  });

  it('reads any as every layer, and as a source as the outside too', () => {
    const csv = 'src,dst,action\noutside,shop,allow\nshop,any,allow\noffice,payroll,allow';
    assertWays(csv, 'outside>shop shop>office shop>payroll office>payroll');
    assert.equal(read(csv).layers.length, 3);
    assertWays(['name\na\nb', 'from,to\n0.0.0.0/0,Any'], 'outside>a outside>b a>b b>a');
    assertWays(['name\nany\nb', 'from,to\nany,b'], 'any>b');
  });

  it('reads Internet as the outside, unless it has a row or is an entry', () => {
    const flows = 'source,target\nInternet,shop\nshop,orders';
    const assets = 'name,value\nshop,10\norders,500';
    assertWays([assets, flows], 'outside>shop shop>orders');
    assertWays([`${assets}\nInternet,0`, flows], 'Internet>shop shop>orders');
    assertWays(flows, 'Internet>shop shop>orders', { entries: ['Internet'] });
  });

  it('reads several names in a cell, unless a layer has that very name', () => {
    const csv = 'source,destination\nshop,"orders, stock"';
    assertWays(csv, 'shop>orders shop>stock');
    assert.deepEqual(read(['name\nshop\n"orders, stock"', csv]).ways(), ['shop>orders, stock']);
    assert.match(
      read(['name\nshop\norders', csv]).told,
      /partly left out for an end that names no/,
    );
    assertWays('from,to\na,"CN=b,OU=c"', 'a>CN=b,OU=c');
  });

  it('lets a subnet cover what lies in it', () => {
    const hosts = 'name\n10.0.0.5\n10.0.1.5\nfd00::5';
    for (const subnet of ['10.0.0.0/24', '10.0.0.0 255.255.255.0', '10.0.0.1-10.0.0.9'])
      assertWays([hosts, `from,to\noutside,${subnet}`], 'outside>10.0.0.5');
    assertWays([hosts, 'from,to\noutside,fd00::/64'], 'outside>fd00::5');
  });

  it('reads inbound and outbound as one way', () => {
    const csv = 'source,destination,direction\noutside,shop,inbound\nshop,updates,outbound';
    assertWays(csv, 'outside>shop shop>updates');
  });

  it('runs every link both ways with --both-ways', () => {
    const csv = 'from,to,type\nrouter,switch,cat6\nserver,switch,cat6';
    assert.equal(taken(csv, '--entry', 'router'), 6);
    assert.equal(taken(csv, '--entry', 'router', '--both-ways'), 9);
  });

  for (const [column, denied, allowed, outcome] of [
    ['Port', '22', '443', 'open'],
    ['Service', 'ssh', 'https', 'open'],
    ['Service', 'udp/53', 'tcp/53', 'open'],
    ['Port', '1-1024', '"80, 443"', 'closed'],
    ['Comment', 'old', 'new', 'closed'],
    ['Priority', '100', '200', 'closed'],
    ['Priority', '200', '100', 'doubted'],
    ['Service', 'ssh', '22', 'doubted'],
    ['Service', 'Remote-Admin', 'ssh', 'doubted'],
    ['Service', '"telnet, Remote-Admin"', 'rdp', 'doubted'],
    ['Service', 'Remote-Admin', 'remote-admin', 'closed'],
    ['Service', 'telnet', 'Remote-Admin', 'open'],
    ['User', 'guests', 'any', 'doubted'],
    ['Direction', 'inbound', 'outbound', 'doubted'],
  ])
    it(`finds ${column} ${allowed} ${outcome} after a deny of ${denied}`, () => {
      const { ways, told } = read(
        lines(`from,to,action,${column}`, `a,b,deny,${denied}`, `a,b,allow,${allowed}`),
      );
      assert.deepEqual(ways(), outcome === 'closed' ? [] : ['a>b']);
      assert.equal(/may overstate/.test(told), outcome === 'doubted');
    });

  it('loses no way to a deny of IPv6 or of all but some', () => {
    for (const source of ['::/0', '!a']) {
      const { ways, told } = read(`from,to,action\n${source},b,deny\na,b,allow`);
      assert.deepEqual(ways(), ['a>b']);
      assert.match(told, /may overstate/);
    }
  });

  it('says so where a zone narrows any', () => {
    const { told } = read('source,source zone,destination,action\nany,guests,b,allow');
    assert.match(told, /may allow less.*row 2/);
  });

  it('loses no way where a column negates an end', () => {
    const csv = 'from,to,NegateSource,action\na,b,TRUE,allow\na,c,FALSE,allow';
    assertWays(csv, 'outside>b a>b c>b a>c');
    assert.match(read(csv).told, /1 rule may allow less.*row 2/);
  });

  it('suggests a better column than tcp and udp, whose ports are words', () => {
    const csv = 'from,to,Protocol,Port\noutside,b,tcp,443';
    assert.match(read(csv).told, /say nothing of effort.*--column 'cost=Port'/);
    assert.doesNotMatch(read('from,to,Port,action\na,b,22,allow').told, /not used/);
    const { routes, told } = read(csv, { columns: [{ role: 'cost', header: 'Port' }] });
    assert.equal(routes[0].cost.word, '443');
    assert.doesNotMatch(told, /effort/);
  });

  it('does not grow quadratically with any', () => {
    const hosts = Array.from({ length: 400 }, (_, at) => at);
    for (const [rowOf, routesPerHost] of [
      [(at) => `any,h${at},allow`, 3],
      [(at) => `h${at},any,allow`, 3],
      [(at) => `h${at},h${(at * 7 + 1) % 400},deny`, 30],
    ]) {
      const { routes } = read(lines('from,to,action', ...hosts.map(rowOf), 'any,any,allow'));
      assert.ok(routes.length <= (routesPerHost + 2) * hosts.length, `${routes.length} routes`);
    }
  });

  it('charges for each layer behind a junction', () => {
    const denies = Array.from({ length: 20 }, (_, at) => `outside,h${at},deny`);
    const csv = lines('from,to,action', 'any,any,allow', ...denies);
    assert.ok(read(csv).layers.some(isJunction));
    assert.equal(taken(csv), 9);
  });

  it('agrees with a first-match simulation, or says that it may overstate', () => {
    const addresses = ['10.0.0.1', '10.0.0.2', '10.0.1.1', '10.0.0.0/24', '10.0.0.0/16'];
    const hosts = [...addresses, ...'abcdefghijkl'];
    const inside = { '10.0.0.0/24': addresses.slice(0, 2), '10.0.0.0/16': addresses };
    const covers = (name, host) => name === 'any' || name === host || inside[name]?.includes(host);
    const ports = { any: [1, 2, 3, 4], 1: [1], 2: [2], '1-2': [1, 2], '2;3': [2, 3] };
    const name = fc.constantFrom(...addresses, 'a', 'b', 'outside', 'any', 'any');
    const cell = fc.array(name, { minLength: 1, maxLength: 2 });
    const rule = fc.record({
      from: cell,
      to: cell,
      protocol: fc.constantFrom('any', 'any', 'tcp', 'udp'),
      port: fc.constantFrom('any', ...Object.keys(ports)),
      action: fc.constantFrom('allow', 'deny'),
      enabled: fc.constantFrom(true, true, true, false),
    });
    const packets = ['tcp', 'udp'].flatMap((protocol) => ports.any.map((port) => [protocol, port]));

    forAll(fc.array(rule, { minLength: 1, maxLength: 10 }), (rules) => {
      const passes = (source, target, [protocol, port]) =>
        rules.find(
          (own) =>
            own.enabled &&
            own.from.some((end) => covers(end, source)) &&
            own.to.some((end) => covers(end, target)) &&
            ['any', protocol].includes(own.protocol) &&
            ports[own.port].includes(port),
        )?.action === 'allow';
      const allowed = ['outside', ...hosts].flatMap((source) =>
        hosts
          .filter((to) => to !== source && packets.some((packet) => passes(source, to, packet)))
          .map((to) => `${source}>${to}`),
      );
      const rows = rules.map(
        (own) =>
          `"${own.from}","${own.to}",${own.protocol},${own.port},${own.action},${own.enabled}`,
      );
      const { ways, told } = read([
        lines('name', ...hosts),
        lines('from,to,protocol,port,action,enabled', ...rows),
      ]);
      const found = ways();
      for (const way of allowed) assert.ok(found.includes(way), `${way} is lost`);
      const doubted = /may overstate.*/.exec(told)?.[0] ?? '';
      for (const way of found.filter((own) => !allowed.includes(own))) {
        const [source, target] = way.split('>');
        const isNamed = ({ from, to }, at) =>
          doubted.includes(`row ${at + 2}:`) &&
          from.some((end) => covers(end, source)) &&
          to.some((end) => covers(end, target));
        assert.ok(rules.some(isNamed), `${way} is overstated silently`);
      }
    });
  });
});
