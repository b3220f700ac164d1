import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { getRequestListener } from '@hono/node-server';
import { isLoopback } from '../../worker/address.ts';
import { GatewrightError, messageOf } from '../problem.ts';

export const LOOPBACK = '127.0.0.1';

export interface Listener {
  origin: string;
  close(): Promise<void>;
}

/** Serves this machine alone. Port 0 is any free one. */
export async function listen(
  port: number,
  answer: (request: Request) => Response | Promise<Response>,
): Promise<Listener> {
  const guarded = (request: Request): Response | Promise<Response> =>
    // A web page whose name was rebound to this address still sends that name.
    isLoopback(new URL(request.url).hostname)
      ? answer(request)
      : new Response(`This server answers only to localhost and ${LOOPBACK}.\n`, { status: 403 });
  const server = createServer(getRequestListener(guarded, { overrideGlobalObjects: false }));
  try {
    await once(server.listen(port, LOOPBACK), 'listening');
  } catch (error) {
    const cause = (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'it is in use' : messageOf(error);
    throw new GatewrightError(`cannot listen on port ${port}: ${cause}`, { hint: 'name another, or 0 for a free one' });
  }
  return {
    origin: `http://${LOOPBACK}:${(server.address() as AddressInfo).port}`,
    async close() {
      const closed = once(server.close(), 'close');
      server.closeAllConnections();
      await closed;
    },
  };
}
