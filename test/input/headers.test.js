import assert from 'node:assert/strict';
import { Header } from '../../server/input/tables/header';
import { importTables } from '../support/tables.js';

const text = (table, options) => importTables([table], options).text.replace(/\s+/g, ' ');
const notices = (table, options) => importTables([table], options).notices.join('\n');

/** The title of the column that plays each role. */
function rolesIn(table, columns = {}) {
  const [top, ...body] = table
    .split('\n')
    .map((line, index) => ({ number: index + 1, cells: line.split(',') }));
  const named = Object.entries(columns).map(([role, header]) => ({ role, header }));
  const { positions } = new Header(top, body, named, true);
  return Object.fromEntries([...positions].map(([role, position]) => [role, top.cells[position]]));
}

describe('the header of a list of links', () => {
  for (const [from, to] of [
    ['source_ip', 'destination_ip'],
    ['src_zone', 'dst'],
    ['Source IP Address(es)', 'Destination Address'],
    ['srcaddr', 'dstaddr'],
    ['SourceAddressPrefix', 'DestinationAddressPrefixes'],
    ['ip.src', 'ip.dst'],
    ['From Zone', 'To Zone'],
    ['Source Host/IP', 'Target Security Groups'],
  ])
    it(`has its ends in ${from} and ${to}, and not in ports or users`, () =>
      assert.deepEqual(rolesIn(`src_port,Source User,${from},${to},Destination Port`), {
        from,
        to,
      }));

  it('prefers a plain title to one with more words', () =>
    assert.deepEqual(rolesIn('source_ip,source,dest_ip,target'), { from: 'source', to: 'target' }));

  it('is asked once whether zones or addresses are meant', () => {
    const table = 'Source Zone,Source Address,Destination Zone,Destination Address';
    assert.throws(() => rolesIn(table), {
      doubt: { option: 'column', role: 'from', choices: ['Source Zone', 'Source Address'] },
    });
    assert.equal(rolesIn(table, { from: 'Source Zone' }).to, 'Destination Zone');
    assert.equal(rolesIn(table, { to: 'Destination Address' }).from, 'Source Address');
  });

  it('takes weights as the costs if they are numbers, and the type as the means', () => {
    const table = 'source,target,type,weight\noutside,laptop,phish,1\nlaptop,vault,login,50';
    assert.match(text(table), /to vault via "login" cost 50/);
    assert.match(text(table.replace('50', 'heavy')), /to vault cost login/);
    assert.equal(rolesIn('source,target,weight,effort\na,b,1,2').cost, 'effort');
  });

  it('never takes a port for an amount', () =>
    assert.doesNotMatch(
      text('from,to,dst_port\noutside,a,443', { columns: { cost: 'dst_port' } }),
      /cost 443/,
    ));

  it('knows an action or a status by its cells', () => {
    const table = 'from,to,Access,Status,Log\na,b,Allow,Enable,Enable\nb,c,Deny,Disable,Disable';
    const ends = { from: 'from', to: 'to' };
    assert.deepEqual(rolesIn(table), { ...ends, action: 'Access', enabled: 'Status' });
    assert.deepEqual(rolesIn(`${table}\nc,d,Admin,Planned,Enable`), ends);
  });

  it('is the first row though its first column has no title', () => {
    const rows = '\n0,10.1.0.4,10.2.0.9,443\n1,10.2.0.9,10.3.0.2,22';
    assert.match(
      notices(`,Caller Address,Callee Address,Port${rows}`),
      /'Caller Address' as from and 'Callee Address' as to/,
    );
    assert.throws(() => text(`,Von,Nach,Port${rows}`), /row 1: .* It has 'Von', 'Nach' and 'Port'/);
  });

  it('is asked for its ends where rules have only names', () => {
    for (const table of ['Name,Action,Direction\nmDNS,Allow,In', 'host,port,action\nweb,22,deny'])
      assert.throws(() => text(table), /no column 'from'.* each needs a source and a destination/);
    assert.match(text('host,Support,Action\nweb,2027,Replace'), /layer web /);
  });
});

describe('the header of an inventory', () => {
  it('has the ID as the name, and the name as the label', () => {
    assert.match(
      text('Asset ID,Asset Name,Criticality\nA1,Mail server,High\nA2,Badge printer,Low'),
      /layer A1 "Mail server" cost entry prize High/,
    );
    assert.deepEqual(rolesIn('Asset,ID\nmail,7'), { name: 'ID', label: 'Asset' });
  });

  it('has its names in the column that tells the rows apart', () => {
    assert.equal(rolesIn('Application ID,Host\nCRM,web\nCRM,db').name, 'Host');
    assert.throws(() => rolesIn('Host,Service\nweb,shop'), /2 columns could be 'name'/);
  });

  it('falls back on other machines, and then on addresses', () => {
    assert.equal(rolesIn('IP Address,ComputerName,Owner Name').name, 'ComputerName');
    assert.equal(rolesIn('IP Address,Owner Name').name, 'IP Address');
  });

  it('is no list of links for a range of addresses', () =>
    assert.deepEqual(rolesIn('name,Start IP,End IP'), { name: 'name' }));

  it('is not outdone by a row whose cells could be titles', () =>
    assert.match(text('host,class,state,reach\nweb,VM,Active,Public'), /layer web /));

  it('needs no column of parents, and suggests those that may play a role', () => {
    const table = 'host,VLAN,Impact Level,Owner\nweb,10,High,IT';
    assert.match(text(table), /layer web cost entry prize asset/);
    assert.match(notices(table), /--column 'parent=VLAN'[^]*--column 'prize=Impact Level'/);
    assert.doesNotMatch(notices(table, { columns: { parent: '', prize: '' } }), /name it with/);
    assert.throws(() => text(table, { asksForAmounts: true }), /no column 'parent'/);
  });

  it('may be data, or of links, where no title tells what it lists', () =>
    assert.throws(() => text('Von,Nach\na,b'), {
      message: /no column 'name'.* put a row of titles above them/,
      doubt: { option: 'column', role: 'name', choices: ['Von', 'Nach'], mayListLinks: true },
    }));
});
