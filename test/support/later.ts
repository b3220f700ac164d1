const steps: (() => unknown)[] = [];

/** Runs `step` once the test file is done, newest first. */
export function later(step: () => unknown) {
  steps.push(step);
}

export async function cleanUp() {
  while (steps.length > 0) await steps.pop()?.();
}
