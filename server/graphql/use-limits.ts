import { GraphQLError, Lexer, parse, Source, TokenKind } from 'graphql';
import type { DocumentNode, ExecutionArgs } from 'graphql';
import type { Plugin } from 'graphql-yoga';
import { limitExceeded, Refusal } from '../shared/errors.ts';
import type { Limits } from '../shared/limits.ts';
import { queryCost } from './query-cost.ts';
import { checkQueryShape } from './query-shape.ts';

const OPENING = [TokenKind.BRACE_L, TokenKind.BRACKET_L];
const CLOSING = [TokenKind.BRACE_R, TokenKind.BRACKET_R];

/** The parser is recursive, so nesting has to be measured before it runs. */
function checkText(source: Source, limits: Limits): void {
  if (source.body.length > limits.queryLength) {
    throw limitExceeded(`The query is longer than ${limits.queryLength} characters.`);
  }
  const lexer = new Lexer(source);
  let tokens = 0;
  let depth = 0;
  while (lexer.advance().kind !== TokenKind.EOF) {
    if (++tokens > limits.queryTokens) {
      throw limitExceeded(`The query has more than ${limits.queryTokens} tokens. Use variables.`);
    }
    if (CLOSING.includes(lexer.token.kind)) depth -= 1;
    if (OPENING.includes(lexer.token.kind) && ++depth > limits.valueDepth) {
      throw limitExceeded(`The query nests brackets more than ${limits.valueDepth} deep.`);
    }
  }
}

function isDeeperThan(depth: number, value: unknown): boolean {
  if (typeof value !== 'object' || value === null) return false;
  return depth === 0 || Object.values(value).some((inner) => isDeeperThan(depth - 1, inner));
}

function checkOperation(args: ExecutionArgs, limits: Limits): void {
  const variables = Object.values(args.variableValues ?? {});
  if (variables.some((value) => isDeeperThan(limits.valueDepth, value))) {
    throw limitExceeded(`A variable is nested more than ${limits.valueDepth} deep.`);
  }
  const cost = queryCost(args, limits.pageSize);
  if (cost > limits.queryCost) {
    throw limitExceeded(
      `The query costs ${cost}, and the limit is ${limits.queryCost}. Ask for fewer rows or fields.`,
    );
  }
}

/** Gives a refusal the HTTP status of an invalid query: 400, or 200 under `application/json`. */
function asRequestError(check: () => void): void {
  try {
    check();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    const extensions = { http: { spec: true, status: 400 } };
    throw new GraphQLError(error.message, { originalError: error, extensions });
  }
}

/** Text and shape are checked while parsing, so Yoga caches the verdict. Cost needs the variables. */
export function useLimits(limits: Limits): Plugin {
  function parseWithinLimits(query: string | Source): DocumentNode {
    const source = typeof query === 'string' ? new Source(query) : query;
    asRequestError(() => checkText(source, limits));
    const document = parse(source);
    asRequestError(() => checkQueryShape(document, limits));
    return document;
  }
  const beforeRunning = ({ args }: { args: ExecutionArgs }): void =>
    asRequestError(() => checkOperation(args, limits));

  return {
    onParse: ({ setParseFn }) => setParseFn(parseWithinLimits),
    onExecute: beforeRunning,
    onSubscribe: beforeRunning,
  };
}
