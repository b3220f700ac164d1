// Whether one regular expression includes another, decided on their automata.
import { CharSet, type Concatenation, DFA, type Element, isDisjointWith, JS, NFA, type NoParent } from 'refa';

/** An automaton can take exponential room. */
const MAX_STATES = 2000;

/** Whether `outer` matches every text that `inner` does. False where that cannot be worked out. */
export function patternWithin(inner: string, outer: string): boolean {
  if (inner === outer) return true;
  try {
    const refused = DFA.fromFA(automatonOf(outer), new DFA.LimitedNodeFactory(MAX_STATES));
    refused.complement();
    return isDisjointWith(automatonOf(inner), refused, MAX_STATES * 10);
  } catch {
    // It is too large, or has a lookaround, a back-reference or an anchor in its middle.
    return false;
  }
}

/** A pattern matches anywhere in a text, so an end without an anchor lets anything through. */
function automatonOf(source: string): NFA {
  const parser = JS.Parser.fromLiteral({ source, flags: 'u' });
  const { expression, maxCharacter } = parser.parse({ backreferences: 'throw' });
  const everything: NoParent<Element> = { type: 'CharacterClass', characters: CharSet.all(maxCharacter) };
  const alternatives: NoParent<Concatenation>[] = [{ type: 'Concatenation', elements: [everything] }];
  const rest: NoParent<Element> = { type: 'Quantifier', lazy: false, min: 0, max: Infinity, alternatives };

  const whole = expression.alternatives.map(({ elements: written }): NoParent<Concatenation> => {
    const [starts, ends] = [isAnchor(written[0], 'behind'), isAnchor(written.at(-1), 'ahead')];
    const middle = written.slice(starts ? 1 : 0, ends ? -1 : undefined);
    return { type: 'Concatenation', elements: [...(starts ? [] : [rest]), ...middle, ...(ends ? [] : [rest])] };
  });
  return NFA.fromRegex(whole, { maxCharacter }, { assertions: 'throw' }, new NFA.LimitedNodeFactory(MAX_STATES));
}

/** The parser writes `^` and `$` as "no character stands on that side". */
function isAnchor(element: Element | undefined, side: 'behind' | 'ahead'): boolean {
  if (element?.type !== 'Assertion' || element.kind !== side || !element.negate) return false;
  return element.alternatives.some(
    ({ elements: [only, more] }) => !more && only?.type === 'CharacterClass' && only.characters.isAll,
  );
}
