// The entry to this folder, which solves systems with `needs`. An edge e has a set of tails T(e): its
// start and its needs. An attack is a sequence of edges e1, …, ek in which each T(ei) is held or has
// been entered by an earlier edge.
//
//   maximize Σ prize of the layers held or entered   subject to   Σ cost(ei) ≤ budget
//
// For example, let a door and a key cost 2 each, and a safe behind the door cost 1, need the key and
// hold 9. The optimal attack takes 0 at a budget of 4, and 9 at a budget of 5. The least cost of one
// prize is what classical planning calls h+.
//
// A lower bound is the prize of a real attack. Upper bounds assume only that no cost is negative, and
// that nothing once held is lost. There is one method, `auto`.
import type { Attack, Clock, Goal } from '../answer';
import type { Engine } from '../engine';
import { engineAround } from '../repeated-solves/engine';
import type { Threat } from '../threat';
import { prizeDependingOn } from './attack';
import { attackByDiagram, frontByDiagram } from '../decision-diagram/small-systems';
import { searchByLandmarks } from './landmark-search';
import { branchAndCut, suitsBranchAndCut } from './linear/search';
import { branchOnNeeds, hasFewNeeds } from './need-branching';
import { cheapRoutes, layersCutOff } from './routes';

const byRepeatedSolves = engineAround({
  findAttack,
  cheapestRoutes: cheapRoutes,
  layersCutOff,
  prizeLostToSeals: prizeDependingOn,
});

export const hypergraphEngine: Engine = {
  ...byRepeatedSolves,
  front: (threat, clock) =>
    (hasFewNeeds(threat.network) ? frontByDiagram(threat, clock) : undefined) ??
    byRepeatedSolves.front(threat, clock),
};

function findAttack(threat: Threat, clock: Clock, goal: Goal): Attack {
  const { network } = threat;
  if (hasFewNeeds(network)) {
    // Warnings ask for the way to each single layer, and a diagram for each would not pay.
    const hasSeveralPrizes = network.prize.filter((own) => own > 0).length > 1;
    const tabled = hasSeveralPrizes ? attackByDiagram(threat, clock) : undefined;
    return tabled ?? branchOnNeeds(threat, clock, goal);
  }
  const search = suitsBranchAndCut(network) ? branchAndCut : searchByLandmarks;
  return search(threat, clock, goal);
}
