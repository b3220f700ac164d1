// The REST API that openapi.yaml describes. It knows nothing of MCP, and keeps its log in memory.
import { Hono } from 'hono';
import { HTTPException } from 'hono/http-exception';
import { pdf, png, wav } from './media.ts';

const GUIDE = [
  {
    id: 'robin',
    name: 'European robin',
    habitat: 'garden',
    colours: ['7a6248', 'd9622b', 'f1ebe0'],
    notes: [2600, 3400, 3000, 3900],
  },
  {
    id: 'kingfisher',
    name: 'Common kingfisher',
    habitat: 'river',
    colours: ['0b7fab', 'ffffff', 'e8772e'],
    notes: [4200, 4200],
  },
  {
    id: 'cuckoo',
    name: 'Common cuckoo',
    habitat: 'woodland',
    colours: ['70767d', 'f4f4f0', '3b3f44'],
    notes: [700, 560, 700, 560],
  },
];

type Entry = (typeof GUIDE)[number];
type Sighting = { id: number; bird: string; place: string; count: number };

const summary = ({ id, name, habitat }: Entry): object => ({ id, name, habitat });

function birdNamed(id: unknown): Entry {
  const bird = GUIDE.find((each) => each.id === id);
  if (bird) return bird;
  throw new HTTPException(404, { message: `No such bird. The guide has ${GUIDE.map((each) => each.id).join(', ')}.` });
}

export function birdsApi(): Hono {
  const log = new Map<number, Sighting>([[1, { id: 1, bird: 'robin', place: 'The back fence', count: 2 }]]);
  let lastId = 1;
  const seen = ({ id }: Entry): number =>
    [...log.values()].reduce((sum, each) => sum + (each.bird === id ? each.count : 0), 0);

  const api = new Hono();
  api.get('/birds', (c) =>
    c.json(GUIDE.filter(({ habitat }) => habitat === (c.req.query('habitat') ?? habitat)).map(summary)),
  );
  api.get('/birds/:id', (c) => c.json(summary(birdNamed(c.req.param('id')))));
  api.get('/birds/:id/plumage', (c) =>
    c.body(png(birdNamed(c.req.param('id')).colours), 200, { 'content-type': 'image/png' }),
  );
  api.get('/birds/:id/song', (c) =>
    c.body(wav(birdNamed(c.req.param('id')).notes), 200, { 'content-type': 'audio/wav' }),
  );
  api.get('/checklist', (c) => {
    const lines = GUIDE.map((bird) => `[${seen(bird) ? 'x' : ' '}] ${bird.name}`);
    return c.body(pdf(lines), 200, { 'content-type': 'application/pdf' });
  });
  api.get('/census', (c) => {
    const birds = GUIDE.map((bird) => `<bird id="${bird.id}"><seen>${seen(bird)}</seen></bird>`);
    return c.body(`<census>${birds.join('')}</census>`, 200, { 'content-type': 'application/xml' });
  });
  api.get('/sightings', (c) => c.json([...log.values()]));
  api.post('/sightings', async (c) => {
    const { bird, place, count = 1 } = await c.req.json<Sighting>();
    const sighting = { bird: birdNamed(bird).id, id: ++lastId, place, count };
    log.set(sighting.id, sighting);
    return c.json(sighting, 201, { location: `/sightings/${sighting.id}` });
  });
  api.delete('/sightings/:id', (c) =>
    log.delete(Number(c.req.param('id'))) ? c.body(null, 204) : c.text('No such sighting.', 404),
  );
  return api;
}
