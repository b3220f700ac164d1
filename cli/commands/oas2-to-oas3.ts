import type { Command } from '../flags.ts';
import { upgrade } from '../source/index.ts';
import { runTransform, TRANSFORM_FLAGS } from '../source/transform.ts';

export default {
  usage: 'gatewright transform oas2-to-oas3 [-i FILE] [-o FILE]',
  summary: 'Converts Swagger 2.0 to one OpenAPI 3.0 file. OpenAPI 3.x keeps its version.',
  flags: TRANSFORM_FLAGS,
  examples: [
    'gatewright transform oas2-to-oas3 -i swagger.json -o openapi.yaml',
    'gatewright transform resolve-refs -i swagger.yaml | gatewright transform oas2-to-oas3',
  ],
  run: (args) => runTransform(args, upgrade),
} satisfies Command;
