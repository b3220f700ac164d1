import type { Command } from '../flags.ts';
import { runTransform, TRANSFORM_FLAGS } from '../source/transform.ts';

export default {
  usage: 'gatewright transform resolve-refs [-i FILE] [-o FILE]',
  summary: 'Folds the files that a description refers to into one. References within it stay.',
  flags: TRANSFORM_FLAGS,
  examples: [
    'gatewright transform resolve-refs -i api/openapi.yaml -o bundled.yaml',
    'gatewright transform resolve-refs -i api.yaml --allow-refs-from https://schemas.example.com',
  ],
  run: (args) => runTransform(args),
} satisfies Command;
