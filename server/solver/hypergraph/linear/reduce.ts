// Makes a program smaller without losing a solution.
import { flags, ints } from '../../scratch';
import {
  FREE,
  freeCount,
  RowWriter,
  type Fixings,
  type Ones,
  type Program,
  type Subproblem,
} from './program';

/** Fixes each variable whose other value would break a row. False if a row is broken already. */
export function propagate({ limit, rows, columns }: Program, fixings: Fixings): boolean {
  const { first, index, value } = rows;
  const count = limit.length;
  // The rows wait in a ring, so that a long one is not read again after each short one.
  const waiting = ints(count);
  const isWaiting = flags(count).fill(1);
  for (let row = 0; row < count; row++) waiting[row] = row;
  for (let next = 0, end = count; next < end; next++) {
    const row = waiting[next % count];
    let room = limit[row];
    let largest = 0;
    for (let entry = first[row]; entry < first[row + 1]; entry++) {
      const fixed = fixings[index[entry]];
      if (fixed === 1 || (fixed === FREE && value[entry] < 0)) room -= value[entry];
      if (fixed === FREE) largest = Math.max(largest, Math.abs(value[entry]));
    }
    if (room < 0) return false;
    for (let entry = first[row]; largest > room && entry < first[row + 1]; entry++) {
      const variable = index[entry];
      if (fixings[variable] !== FREE || Math.abs(value[entry]) <= room) continue;
      fixings[variable] = value[entry] < 0 ? 1 : 0;
      for (let own = columns.first[variable]; own < columns.first[variable + 1]; own++) {
        const other = columns.index[own];
        if (!isWaiting[other]) waiting[end++ % count] = other;
        isWaiting[other] = 1;
      }
    }
    isWaiting[row] = 0;
  }
  return true;
}

/** The same without its fixed variables, and without the rows that can no longer be broken. */
export function compacted({ program, fixings, isBasic }: Subproblem): Subproblem {
  const { first, index, value } = program.rows;
  const size = freeCount(fixings);
  const renamed = ints(fixings.length);
  const prize = new Float64Array(size);
  const origin = new Int32Array(size);
  const stillBasic = flags(isBasic.length);
  const ones: Ones = { variables: [], earlier: program.ones };
  let { banked } = program;
  for (let variable = 0, next = 0; variable < fixings.length; variable++) {
    if (fixings[variable] === FREE) {
      prize[next] = program.prize[variable];
      origin[next] = program.origin[variable];
      stillBasic[next] = isBasic[variable];
      renamed[variable] = next++;
    } else if (fixings[variable] === 1) {
      banked += program.prize[variable];
      ones.variables.push(program.origin[variable]);
    }
  }

  const writer = new RowWriter(program.limit.length, index.length);
  for (let row = 0; row < program.limit.length; row++) {
    let limit = program.limit[row];
    let most = 0;
    for (let entry = first[row]; entry < first[row + 1]; entry++) {
      if (fixings[index[entry]] === 1) limit -= value[entry];
      else if (fixings[index[entry]] === FREE) most += Math.max(0, value[entry]);
    }
    if (most <= limit) continue;
    for (let entry = first[row]; entry < first[row + 1]; entry++)
      if (fixings[index[entry]] === FREE) writer.add(renamed[index[entry]], value[entry]);
    stillBasic[size + writer.lineCount] = isBasic[fixings.length + row];
    writer.endRow(limit);
  }
  return {
    program: writer.programWith({ banked, prize, origin, ones }),
    fixings: new Int8Array(size).fill(FREE),
    isBasic: stillBasic.slice(0, size + writer.lineCount),
  };
}
