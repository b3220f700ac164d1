import { expect, test } from 'vitest';
import { nearest } from '../../worker/nearest.ts';

test.each([
  ['LIST_PETS', ['listPets', 'listPet']],
  ['getPat', ['getPet']],
  ['people', ['listPeople']],
  ['pet', ['getPet', 'listPet']],
  ['deploy', []],
  ['x'.repeat(1_000_000), []],
])('the two nearest names, case %#', (name, expected) => {
  expect(nearest(name, ['getPet', 'listPeople', 'listPet', 'listPets'], 2)).toEqual(expected);
});
