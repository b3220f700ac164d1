// Imported first by the judge and by Prism: from here on, the process can connect to one address alone.
import { Socket } from 'node:net';

export const HOST = '127.0.0.1';

const { connect } = Socket.prototype;

// `fetch`, `http` and `tls` all end here, before any name is looked up.
Socket.prototype.connect = function (this: Socket, ...args: unknown[]): Socket {
  const [options] = args.flat() as { host?: string; path?: string }[];
  if (options?.host === HOST && !options.path) return Reflect.apply(connect, this, args);
  process.nextTick(() => this.destroy(new Error(`the judge connects to ${HOST} alone`)));
  return this;
};
