import type { Description } from '../description.ts';
import type { Warn } from '../problem.ts';
import { tidy } from './tidy.ts';

/** From what the author wrote to what the compiler reads. */
export function complete(written: Description, warn: Warn): Promise<Description> {
  return upgrade(tidy(written, warn), warn);
}

/** Makes OpenAPI 3.0 of a tidied Swagger 2.0 description, and leaves any other as it is. */
export async function upgrade(description: Description, warn: Warn): Promise<Description> {
  if (description.document.swagger === undefined) return description;
  const { upgradeSwagger } = await import('./swagger/upgrade.ts');
  return upgradeSwagger(description, warn);
}
