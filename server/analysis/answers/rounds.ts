// Shares one turn among many searches, so that all have rough bounds before any has a proof.
import type { Clock } from '../../solver/answer';

/** How often a search may look at the clock in the first round. */
const FIRST_ALLOWANCE = 200;
const GROWTH = 4;

/** Repeats each search with ever more time, until it ends by itself or says that it is done. */
export function searchInRounds<Item>(
  items: readonly Item[],
  clock: Clock,
  search: (item: Item, clock: Clock) => { isDone: boolean },
): void {
  let open = items;
  for (let allowance = FIRST_ALLOWANCE; open.length > 0; allowance *= GROWTH) {
    const unfinished: Item[] = [];
    for (const item of open) {
      if (clock.expired()) return;
      let looks = 0;
      const { isDone } = search(item, { expired: () => ++looks > allowance || clock.expired() });
      if (!isDone && looks > allowance) unfinished.push(item);
    }
    open = unfinished;
  }
}
