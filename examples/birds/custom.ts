// A tool of our own, as a project's src/custom.ts would hold it. There, the types come from './runtime/index.js'.
import type { Custom, CustomTool } from '../../worker/api.ts';

type Bird = { id: string; name: string };
type Sighting = { bird: string };

/** Two requests and a comparison become one intent. */
const birdsStillToSee: CustomTool<{ habitat?: string }> = {
  name: 'birdsStillToSee',
  description: 'List the birds in the guide that have not been seen yet',
  inputSchema: { type: 'object', properties: { habitat: { type: 'string', enum: ['garden', 'river', 'woodland'] } } },
  annotations: { readOnlyHint: true },
  async run({ habitat }, { call }) {
    const [birds, sightings] = await Promise.all([
      call<Bird[]>('listBirds', { habitat }),
      call<Sighting[]>('listSightings'),
    ]);
    return { birds: birds.filter(({ id }) => !sightings.some(({ bird }) => bird === id)).map(({ name }) => name) };
  },
};

const custom: Custom = { tools: [birdsStillToSee] };

export default custom;
