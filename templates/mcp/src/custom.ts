// Your own tools, resources and prompts. Gatewright wrote this file once, and never changes it.
import type { Custom } from './runtime/index.js';

// A tool can call generated ones, which makes several requests into one intent:
//
//   import type { CustomTool } from './runtime/index.js';
//
//   const petWithOwner: CustomTool<{ id: string }> = {
//     name: 'petWithOwner',
//     description: 'Get a pet together with its owner',
//     inputSchema: { type: 'object', properties: { id: { type: 'string' } }, required: ['id'] },
//     annotations: { readOnlyHint: true },
//     async run({ id }, { call }) {
//       const pet = await call<{ ownerId: string }>('getPet', { id });
//       return { pet, owner: await call('getOwner', { id: pet.ownerId }) };
//     },
//   };

const custom: Custom = { tools: [], resources: [], prompts: [] };

export default custom;
