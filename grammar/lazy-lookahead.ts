// Chevrotain works out the lookahead of every rule as the parser is made, which takes longer than to
// parse most files. This puts each off until its first use.
import {
  LLkLookaheadStrategy,
  type EmbeddedActionsParser,
  type ILookaheadStrategy,
  type IOrAlt,
} from 'chevrotain';

type Options<Method extends 'buildLookaheadForAlternation' | 'buildLookaheadForOptional'> =
  Parameters<ILookaheadStrategy[Method]>[0];
type Alternatives = IOrAlt<unknown>[];

export class LazyLookahead extends LLkLookaheadStrategy {
  override buildLookaheadForAlternation(
    options: Options<'buildLookaheadForAlternation'>,
  ): (alternatives?: Alternatives) => number | undefined {
    return onFirstCall(() => super.buildLookaheadForAlternation(options));
  }

  override buildLookaheadForOptional(options: Options<'buildLookaheadForOptional'>): () => boolean {
    return onFirstCall(() => super.buildLookaheadForOptional(options));
  }
}

type Lookahead<Result> = (alternatives?: Alternatives) => Result;

function onFirstCall<Result>(build: () => Lookahead<Result>): Lookahead<Result> {
  let lookahead: Lookahead<Result> | undefined;
  return function (this: EmbeddedActionsParser, alternatives) {
    lookahead ??= build();
    return lookahead.call(this, alternatives);
  };
}
