import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle, CLI, folder, node, render } from '../lib/project.ts';

export const SIDES = ['gatewright', 'floor', 'sdk', 'agents'] as const;
export type Side = (typeof SIDES)[number];

const CONFIG =
  'name = "peer"\nmain = "index.js"\ncompatibility_date = "2026-04-01"\ncompatibility_flags = ["nodejs_compat"]\n';

/** Each side's bundle, as wrangler builds it. The peers list the very tools that Gatewright does. */
export function buildSides(description: string, api: string): Record<Side, string> {
  const { tools } = JSON.parse(node([CLI, 'tools', description, '--json']));
  const data = `export const API = ${JSON.stringify(api)};\nexport const tools = /* @__PURE__ */ JSON.parse(${JSON.stringify(JSON.stringify(tools))});\n`;
  const peer = (side: Side): string =>
    bundle(
      folder({
        'wrangler.toml': CONFIG,
        'tools.js': data,
        'index.js': readFileSync(join(import.meta.dirname, `sides/${side}.js`), 'utf8'),
      }),
    );
  const gatewright = bundle(render(description, { target_url: api, 'oauth.mode': 'off' }));
  return { gatewright, floor: peer('floor'), sdk: peer('sdk'), agents: peer('agents') };
}
