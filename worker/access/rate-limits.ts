import type { Product } from '../api.ts';
import { rateLimitBinding } from '../bindings.ts';
import { Refusal } from '../outcome.ts';
import { type Callable, Tool } from '../registry.ts';
import type { Visit } from '../visit.ts';
import { addressOf } from './caller.ts';
import { productOf } from './permission.ts';

interface Limiter {
  limit(options: { key: string }): Promise<{ success: boolean }>;
}

/** Counts one call against the tool's limit and the product's. */
export async function countCall(tool: Callable, visit: Visit): Promise<void> {
  const own = tool instanceof Tool && tool.plan.settings?.rate_limit;
  if (own) await count(`the tool ${tool.name}`, own, visit);
  const shared = productOf(visit)?.rate_limit;
  if (shared) await count(`the product ${visit.caller.key?.product}`, shared, visit);
}

async function count(
  subject: string,
  rate: NonNullable<Product['rate_limit']>,
  { env, caller, request }: Visit,
): Promise<void> {
  const binding = rateLimitBinding(rate);
  let success: boolean;
  try {
    ({ success } = await (env[binding] as Limiter).limit({
      key: `${subject} ${caller.identity ?? subscriberAt(addressOf(request))}`,
    }));
  } catch {
    throw new Refusal(503, `The rate limiter ${binding} cannot be asked. Try again shortly.`, { 'retry-after': '5' });
  }
  if (success) return;
  const { limit, period = 60 } = rate;
  throw new Refusal(
    429,
    `The rate limit of ${subject} is ${limit} calls in ${period} seconds. Wait ${period} seconds.`,
    {
      'retry-after': String(period),
    },
  );
}

/** An IPv6 subscriber has a whole /64, and could take a new address for each call. */
function subscriberAt(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address;
  const [head = [], tail = []] = address.split('::').map((half) => half.split(':').filter(Boolean));
  const zeros = Array.from({ length: 8 - head.length - tail.length }, () => '0');
  return [...head, ...zeros, ...tail].slice(0, 4).join(':');
}
