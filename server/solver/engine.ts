import type {
  Attack,
  Candidates,
  Clock,
  Front,
  Goal,
  Method,
  Ranking,
  Routes,
  Seal,
} from './answer';
import type { Network, Threat } from './threat';

/** What the solver asks of an algorithm for one kind of network. `solver.ts` explains each question. */
export interface Engine {
  findAttack(threat: Threat, clock: Clock, goal: Goal): Attack;
  optimalAttack(
    threat: Threat,
    method: Method,
    clock: Clock,
    onProgress?: Goal['onProgress'],
  ): Attack;
  bestEdge(query: SealQuery, clock: Clock): Seal | undefined;
  rankEdges(query: SealQuery, clock: Clock): Ranking;
  /** The optimum at every budget. Undefined if that takes too long. */
  front(threat: Threat, clock: Clock): Front | undefined;
  cheapestRoutes(threat: Threat): Routes;
  footholdCost(threat: Threat): number;
  layersCutOff(network: Network): Int32Array;
  prizeLostToSeals(network: Network, attack: Attack): Float64Array;
}

/** The parts from which the rest of an engine can be made, by solving again and again. */
export type EngineCore = Pick<
  Engine,
  'findAttack' | 'cheapestRoutes' | 'layersCutOff' | 'prizeLostToSeals'
>;

export interface SealQuery {
  threat: Threat;
  candidates: Candidates;
  /** The best that is known, with nothing sealed. */
  attack: Attack;
  method: Method;
}
