export { buildRequest } from './build.ts';
export { checkArguments } from './check/arguments.ts';
