// The suite's fixtures that a description cannot give, as a project's src/custom.ts.
export default {
  resources: [{ uri: 'test://static-text', name: 'text', mimeType: 'text/plain', read: () => 'Some text' }],
  prompts: [
    { name: 'test_simple_prompt', description: 'Takes nothing', get: () => 'A prompt' },
    {
      name: 'test_prompt_with_arguments',
      description: 'Takes two arguments',
      arguments: [
        { name: 'arg1', required: true },
        { name: 'arg2', required: true },
      ],
      get: ({ arg1, arg2 }) => `A prompt with ${arg1} and ${arg2}`,
    },
  ],
};
