import assert from 'node:assert/strict';
import { buildModel } from '../../server/model/model';
import { toSource } from '../../server/model/quantity';
import { exportAs } from '../../server/render/export';
import { models } from '../support/models.js';
import { forAll } from '../support/property.js';
import { solved } from '../support/solved.js';
import { importTables } from '../support/tables.js';

const networksOf = ({ systems }) =>
  systems.map(({ name, layers, edges, units }) => ({
    name,
    layers: layers.map((layer) => [
      ...['name', 'parent', 'label', 'acceptance'].map((field) => layer[field]),
      ...[layer.prize, layer.bestCasePrize].map((amount) => toSource(amount, units.prize)),
    ]),
    edges: edges.map((edge) => [
      ...['name', 'label', 'from', 'to', 'via', 'fixed'].map((field) => edge[field]),
      ...[edge.cost, edge.bestCaseCost].map((amount) => toSource(amount, units.cost)),
    ]),
  }));

describe('our own CSV export', () => {
  it('imports to the same network', () => {
    forAll(
      models,
      (text) => {
        const { model, findings } = solved(
          `${text}\nsystem second { layer outside "'=x" cost 1.125 { layer a cost 1 } }`,
          { topics: ['ranking'] },
        );
        const imported = importTables([exportAs('csv', model, findings)]);
        assert.deepEqual(networksOf(buildModel(imported.text)), networksOf(model));
      },
      100,
    );
  });
});
