// The tools of search mode, and a fourth that runs a script.
import { LOADER_BINDING } from '../bindings.ts';
import { annotationsOver } from '../registry.ts';
import { shapeValue } from '../result/index.ts';
import { runScript } from '../sandbox/index.ts';
import { callForValue } from './custom.ts';
import { inputOf, type MetaTool, toolsetOf } from './meta.ts';
import { SEARCH_TOOLS } from './search.ts';

const runTool: MetaTool = {
  listing: ({ settings }) => ({
    name: 'run',
    title: 'Run a script',
    description:
      'Run JavaScript that combines operations: the body of an async function, with no network. ' +
      '`await api.<name>(arguments)` gives the whole reply, or throws. Return only what you need.',
    inputSchema: inputOf({ code: { type: 'string' } }, 'code'),
    annotations: annotationsOver(settings.writes !== 'allow'),
  }),
  async call({ code }: { code: string }, visit) {
    const { value, logs } = await runScript(code, visit.env[LOADER_BINDING], (name, args) =>
      callForValue(name, args, visit),
    );
    return shapeValue(logs.length > 0 ? { result: value, _logs: logs } : value, {
      maxBytes: visit.settings.max_result_bytes,
    });
  },
};

export const code = toolsetOf([...SEARCH_TOOLS, runTool]);
