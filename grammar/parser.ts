// The grammar. It reads any statement in any block and takes every value as optional; `Recovery`
// reports what is misplaced or missing. Chevrotain runs each rule once without input to learn its
// shape, so everything with an effect stands in an ACTION or behind a test of RECORDING_PHASE.
import {
  createTokenInstance,
  EmbeddedActionsParser,
  EOF,
  type IToken,
  type TokenType,
} from 'chevrotain';
import { misplacedStatement, missingBlock, type Wanted } from './recovery/advice';
import type { Cursor } from './recovery/cursor';
import {
  isSystemOrPart,
  STATEMENTS_IN,
  takesClause,
  type ClauseKeyword,
  type Place,
  type StatementKeyword,
} from './keywords';
import { LazyLookahead } from './lazy-lookahead';
import type { Mistake } from './mistake';
import { addClause, newClause, toAtom } from './nodes';
import { Recovery } from './recovery/recovery';
import { headSpan, keywordSpan, type Clause, type Statement } from './syntax';
import type { TokenTable } from './token-table';
import * as t from './tokens';

const { keyword } = t;
const END = createTokenInstance(EOF, '', NaN, NaN, NaN, NaN, NaN, NaN);
const AMOUNT_OR_INFINITY = [t.Amount, keyword.infinity, t.InfinitySign];

const PLAIN_VALUES = new Map([
  [keyword.cost, t.Amount],
  [keyword.prize, t.Amount],
  [keyword.in, t.Name],
  [keyword.from, t.Name],
  [keyword.to, t.Name],
]);

export class Parser extends EmbeddedActionsParser {
  private readonly cursor: Cursor = {
    peek: (distance) => this.LA(distance),
    skip: () => void (this.currIdx = Math.min(this.currIdx + 1, this.tokens.length - 1)),
  };
  /** Chevrotain's own: the index of the token just read. */
  declare private currIdx: number;
  private tokens: IToken[] | TokenTable = [];
  private recovery = new Recovery('', this.cursor, []);
  private current!: Statement;
  private place: Place = 'file';

  constructor() {
    super(t.TOKEN_TYPES, {
      maxLookahead: 1,
      lookaheadStrategy: new LazyLookahead({ maxLookahead: 1 }),
      skipValidations: true,
    });
    this.performSelfAnalysis();
  }

  /** Reads tokens whose braces match. A table holds none that is unclosed. */
  read(text: string, tokens: IToken[] | TokenTable, mistakes: Mistake[]): Statement[] {
    this.reset();
    this.tokens = tokens;
    this.recovery = new Recovery(text, this.cursor, mistakes);
    if (Array.isArray(tokens)) this.recovery.noteUnclosed(tokens);
    const statements = this.statements('file');
    // The parser lives on, and must not keep the file alive.
    this.tokens = [];
    this.recovery = new Recovery('', this.cursor, []);
    return statements;
  }

  // These two are Chevrotain's hooks for a lazy lexer.
  protected override LA(distance: number): IToken {
    const index = this.currIdx + distance;
    return (index >= 0 && index < this.tokens.length && this.tokens.at(index)) || END;
  }

  protected override LA_FAST(distance: number): IToken {
    return this.LA(distance);
  }

  private readonly statements = this.RULE('statements', (place: Place): Statement[] => {
    const statements: Statement[] = [];
    this.MANY({
      GATE: () => this.recovery.findStatement(place),
      DEF: () => {
        const statement = this.ACTION(() => this.begin(place, statements.at(-1)));
        this.SUBRULE(this.statement);
        this.ACTION(() => {
          statement.end = this.readUpTo();
          if (!statement.block) statement.headEnd = statement.end;
          statements.push(statement);
        });
      },
    });
    return statements;
  });

  private readonly statementKinds = [
    { ALT: () => this.SUBRULE(this.layer) },
    { ALT: () => this.SUBRULE(this.route) },
    { ALT: () => this.SUBRULE(this.control) },
    { ALT: () => this.SUBRULE(this.on) },
    { ALT: () => this.SUBRULE(this.estimate) },
    { ALT: () => this.SUBRULE(this.system) },
    { ALT: () => this.SUBRULE(this.attacker) },
    { ALT: () => this.SUBRULE(this.budget) },
    { ALT: () => this.SUBRULE(this.units) },
    { ALT: () => this.SUBRULE(this.trivial) },
    { ALT: () => this.SUBRULE(this.defend) },
    { ALT: () => this.SUBRULE(this.require) },
    { ALT: () => this.SUBRULE(this.part) },
    { ALT: () => this.SUBRULE(this.include) },
  ];
  private readonly statement = this.RULE('statement', (): void => {
    this.OR(this.statementKinds);
  });

  private readonly system = this.RULE('system', (): void => {
    this.CONSUME(keyword.system);
    this.SUBRULE(this.body);
  });

  private readonly part = this.RULE('part', (): void => {
    this.CONSUME(keyword.part);
    this.SUBRULE(this.body);
  });

  private readonly include = this.RULE('include', (): void => {
    this.clause(0, 'include', () => this.SUBRULE(this.text)).ALT();
  });

  private readonly body = this.RULE('body', (): void => {
    this.SUBRULE(this.title);
    this.ACTION(() => this.recovery.findClause(this.current, 'file'));
    const hasBlock = this.OPTION(() => this.SUBRULE(this.block, { ARGS: ['system'] }));
    this.ACTION(() => {
      if (hasBlock || this.current.damaged) return;
      this.current.headEnd = this.readUpTo();
      this.recovery.giveUp(missingBlock(headSpan(this.current), this.current.keyword));
    });
  });

  private readonly layer = this.RULE('layer', (): void => {
    this.CONSUME(keyword.layer);
    this.SUBRULE(this.title);
    if (this.takePlainClauses()) return;
    this.SUBRULE(this.properties);
    this.OPTION(() => this.SUBRULE(this.block, { ARGS: ['layer'] }));
  });

  private readonly block = this.RULE('block', (place: Place): true => {
    const owner = this.current;
    this.ACTION(() => (owner.headEnd = this.readUpTo()));
    const open = this.CONSUME(t.OpenBrace);
    this.ACTION(() => (this.place = place));
    this.OPTION({
      GATE: () => place === 'layer' && this.recovery.findClause(owner, place),
      DEF: () => this.SUBRULE(this.properties),
    });
    const outer = this.ACTION(() => this.recovery.enclosing);
    this.ACTION(() => (this.recovery.enclosing = owner));
    const statements = this.SUBRULE(this.statements, { ARGS: [place] });
    this.ACTION(() => (this.recovery.enclosing = outer));
    const close = this.CONSUME(t.CloseBrace);
    this.ACTION(() => (owner.block = { ...t.spanOf(open, close), statements }));
    return true;
  });

  private readonly propertyKinds = [
    this.clause(0, 'cost', () => this.SUBRULE(this.quantity, { ARGS: [true] })),
    this.clause(1, 'prize', () => this.SUBRULE1(this.quantity, { ARGS: [false] })),
    this.clause(2, 'via', () => this.SUBRULE(this.text)),
    this.clause(3, 'in', () => this.SUBRULE(this.reference)),
    this.clause(4, 'fixed', () => undefined),
    this.clause(5, 'accept', () => this.SUBRULE1(this.text)),
    ...this.lists(6, 'needs'),
  ];
  private readonly properties = this.RULE('properties', (): void => {
    this.clauses(this.propertyKinds);
  });

  private readonly routeClauses = [
    this.clause(0, 'from', () => this.SUBRULE(this.reference)),
    this.clause(1, 'to', () => this.SUBRULE1(this.reference)),
    this.clause(2, 'cost', () => this.SUBRULE(this.quantity, { ARGS: [true] })),
    this.clause(3, 'via', () => this.SUBRULE(this.text)),
    this.clause(4, 'fixed', () => undefined),
    ...this.lists(5, 'needs'),
  ];
  private readonly route = this.RULE('route', (): void => {
    this.CONSUME(keyword.route);
    this.SUBRULE(this.title);
    if (this.takePlainClauses()) return;
    this.clauses(this.routeClauses);
    this.OPTION(() => this.SUBRULE(this.block, { ARGS: ['route'] }));
  });

  private readonly control = this.RULE('control', (): void => {
    this.CONSUME(keyword.control);
    this.SUBRULE(this.title);
    this.clauses([
      this.clause(0, 'adds', () => this.SUBRULE(this.quantity, { ARGS: [true] })),
      this.clause(1, 'cuts', () => this.SUBRULE(this.share)),
      this.clause(2, 'price', () => this.SUBRULE(this.amount, { ARGS: [false] })),
      this.clause(3, 'bought', () => undefined),
      ...this.lists(4, 'needs', 'excludes'),
    ]);
    this.OPTION(() => this.SUBRULE(this.block, { ARGS: ['control'] }));
  });

  private readonly on = this.RULE('on', (): void => {
    this.clause(0, 'on', () => this.SUBRULE(this.reference)).ALT();
    this.clauses([
      this.clause(1, 'adds', () => this.SUBRULE(this.quantity, { ARGS: [true] })),
      this.clause(2, 'cuts', () => this.SUBRULE(this.share)),
    ]);
  });

  private readonly estimate = this.RULE('estimate', (): void => {
    this.clause(0, 'estimate', () => {
      this.SUBRULE(this.title);
      if (this.RECORDING_PHASE || this.recovery.findOptionalAmount(AMOUNT_OR_INFINITY))
        this.SUBRULE(this.range, { ARGS: [true] });
    }).ALT();
  });

  private readonly attacker = this.RULE('attacker', (): void => {
    this.CONSUME(keyword.attacker);
    this.SUBRULE(this.title);
    this.clauses([
      this.clause(0, 'budget', () => this.SUBRULE(this.range, { ARGS: [false] })),
      this.clause(1, 'rate', () => this.SUBRULE(this.amount, { ARGS: [false] })),
      ...this.lists(2, 'inside', 'wants', 'ignores'),
    ]);
  });

  private readonly budget = this.RULE('budget', (): void => {
    this.clause(0, 'budget', () => this.SUBRULE(this.range, { ARGS: [false] })).ALT();
  });

  private readonly trivial = this.RULE('trivial', (): void => {
    this.clause(0, 'trivial', () => this.SUBRULE(this.share)).ALT();
  });

  private readonly units = this.RULE('units', (): void => {
    this.CONSUME(keyword.units);
    this.clauses([
      this.clause(0, 'cost', () => this.SUBRULE(this.text)),
      this.clause(1, 'prize', () => this.SUBRULE1(this.text)),
      this.clause(2, 'price', () => this.SUBRULE2(this.text)),
    ]);
  });

  private readonly defend = this.RULE('defend', (): void => {
    this.CONSUME(keyword.defend);
    const label = this.OPTION(() => this.CONSUME(t.Text));
    this.ACTION(() => (this.current.label = label && toAtom(label)));
    this.clauses([
      this.clause(0, 'edges', () => this.SUBRULE(this.amount, { ARGS: [false] })),
      this.clause(1, 'spend', () => this.SUBRULE1(this.amount, { ARGS: [false] })),
      this.clause(2, 'requirements', () => undefined),
      this.clause(3, 'for', () => this.SUBRULE(this.reference)),
      this.clause(4, 'meeting', () => {
        this.OPTION1({
          GATE: () => this.recovery.findRequirements(),
          DEF: () => this.CONSUME(keyword.requirements),
        });
      }),
      ...this.lists(5, 'with', 'without'),
    ]);
  });

  private readonly require = this.RULE('require', (): void => {
    this.CONSUME(keyword.require);
    this.clauses([
      this.clause(0, 'prize', () => {
        this.ACTION(() => this.expect('limit', t.AtMost));
        this.OPTION(() => {
          this.CONSUME(t.AtMost);
          this.SUBRULE(this.amount, { ARGS: [false] });
          this.SUBRULE(this.percent);
        });
      }),
      this.clause(1, 'safe', () => this.SUBRULE(this.reference)),
      this.clause(2, 'for', () => this.SUBRULE1(this.reference)),
    ]);
  });

  private readonly title = this.RULE('title', (): void => {
    if (
      !this.RECORDING_PHASE &&
      this.LA(1).tokenType === t.Name &&
      this.LA(2).tokenType !== t.Text
    ) {
      this.current.name = toAtom(this.CONSUME(t.Name));
      return;
    }
    const name = this.OPTION({
      GATE: () => this.recovery.findValue(this.current.keyword, 'name', t.Name),
      DEF: () => this.CONSUME(t.Name),
    });
    const label = this.OPTION1(() => this.CONSUME(t.Text));
    this.ACTION(() => {
      if (name) this.current.name = toAtom(name);
      this.current.label = label && toAtom(label);
    });
  });

  /** A cost, a prize, or what a control adds. */
  private readonly quantity = this.RULE('quantity', (mayBeInfinite: boolean): void => {
    const name = this.OPTION({
      GATE: () => this.recovery.isEstimateNext(),
      DEF: () => this.CONSUME(t.Name),
    });
    if (name && !this.RECORDING_PHASE) this.lastClause().value = toAtom(name);
    else this.SUBRULE(this.range, { ARGS: [mayBeInfinite] });
  });

  private readonly share = this.RULE('share', (): void => {
    this.SUBRULE(this.amount, { ARGS: [false] });
    this.ACTION(() => this.lastClause().value && this.expect('percent', t.Percent));
    this.SUBRULE(this.percent);
  });

  private readonly range = this.RULE('range', (mayBeInfinite: boolean): void => {
    this.SUBRULE(this.amount, { ARGS: [mayBeInfinite] });
    this.OPTION({
      GATE: () => this.LA(0).tokenType === t.Amount,
      DEF: () => {
        this.CONSUME(t.DotDot);
        this.OPTION1({
          GATE: () => this.expect('rangeEnd', t.Amount),
          DEF: () => {
            const high = this.CONSUME(t.Amount);
            this.ACTION(() => {
              if (this.recovery.isClearRange()) this.lastClause().high = toAtom(high);
            });
          },
        });
      },
    });
  });

  private readonly amountKinds = [
    { ALT: () => this.CONSUME(t.Amount) },
    { ALT: () => this.CONSUME(keyword.infinity) },
    { ALT: () => this.CONSUME(t.InfinitySign) },
  ];
  private readonly amount = this.RULE('amount', (mayBeInfinite: boolean): void => {
    this.value('amount', mayBeInfinite ? AMOUNT_OR_INFINITY : [t.Amount], () =>
      this.OR(this.amountKinds),
    );
  });

  private readonly text = this.RULE('text', (): void => {
    this.value('text', [t.Text], () => this.CONSUME(t.Text));
  });

  private readonly reference = this.RULE('reference', (): void => {
    this.value('name', [t.Name], () => this.CONSUME(t.Name));
  });

  private readonly percent = this.RULE('percent', (): void => {
    this.OPTION(() => {
      this.CONSUME(t.Percent);
      this.ACTION(() => (this.lastClause().percent = true));
    });
  });

  /** Any number of these clauses, in any order. */
  private clauses(kinds: { ALT: () => void }[]): void {
    this.MANY({
      GATE: () => this.recovery.findClause(this.current, this.place),
      DEF: () => this.OR(kinds),
    });
  }

  /** The clauses that start these lists of names, and the `and` that continues any of them. */
  private lists(firstIndex: number, ...words: ClauseKeyword[]): { ALT: () => void }[] {
    return [...words, 'and' as const].map((word, offset) => {
      const index = firstIndex + offset;
      return this.clause(index, word, () => this.subrule(index, this.reference));
    });
  }

  private clause(index: number, word: ClauseKeyword, readValue: () => void): { ALT: () => void } {
    return {
      ALT: () => {
        const clause = newClause(word, this.consume(index, keyword[word]).startOffset);
        if (this.RECORDING_PHASE) return readValue();
        addClause(this.current, clause);
        readValue();
        clause.end = this.readUpTo();
      },
    };
  }

  /**
   * A short cut past the rules, for the clauses that large files are made of: `cost 5`, `in db`.
   * True if they are the whole statement. Never true while Chevrotain learns a rule.
   */
  private takePlainClauses(): boolean {
    if (this.RECORDING_PHASE) return false;
    const { current } = this;
    for (;;) {
      const word = this.LA(1);
      if (word.tokenType === keyword.layer || word.tokenType === keyword.route) return true;
      const name = word.tokenType.name as ClauseKeyword;
      const value = this.LA(2);
      const isPlain =
        PLAIN_VALUES.get(word.tokenType) === value.tokenType && this.LA(3).tokenType !== t.DotDot;
      if (!isPlain || !takesClause(current.keyword, name)) return false;
      const clause = newClause(name, word.startOffset);
      clause.value = toAtom(value);
      clause.end = clause.value.end;
      addClause(current, clause);
      this.currIdx += 2;
    }
  }

  /** The value of the clause being read. */
  private value(wanted: Wanted, types: TokenType[], consume: () => IToken): void {
    const token = this.OPTION({ GATE: () => this.expect(wanted, ...types), DEF: consume });
    this.ACTION(() => (this.lastClause().value = token && toAtom(token)));
  }

  private expect(wanted: Wanted, ...types: TokenType[]): boolean {
    return this.recovery.findValue(this.lastClause().keyword, wanted, ...types);
  }

  private begin(place: Place, previous: Statement | undefined): Statement {
    const token = this.LA(1);
    const word = token.tokenType.name as StatementKeyword;
    const end = t.endOf(token);
    const statement: Statement = {
      keyword: word,
      start: token.startOffset,
      end,
      keywordEnd: end,
      headEnd: end,
      name: undefined,
      label: undefined,
      clauses: [],
      block: undefined,
      damaged: token.image !== word && token.image.toLowerCase() !== word,
    };
    this.current = this.recovery.statement = statement;
    this.place = place;
    // A run of statements outside any system is one mistake: the system is missing.
    const isAfterStray =
      place === 'file' && previous && (!isSystemOrPart(previous.keyword) || !previous.block);
    if (!STATEMENTS_IN[place].includes(statement.keyword) && !isAfterStray) {
      // It may be just what the control before it lacks.
      if (statement.keyword === 'on' && previous) previous.damaged = true;
      this.recovery.giveUp(misplacedStatement(keywordSpan(statement), statement.keyword, place));
    }
    return statement;
  }

  private lastClause(): Clause {
    return this.current.clauses[this.current.clauses.length - 1];
  }

  private readUpTo(): number {
    return t.endOf(this.LA(0));
  }
}
