import { productAllows } from './access/products.ts';
import { countCall } from './access/rate-limits.ts';
import { chooseRequirement } from './access/requirement.ts';
import { challenge } from './access/resource.ts';
import type { Reply } from './http.ts';
import { CallLog } from './log.ts';
import { Refusal, type ToolResult } from './outcome.ts';
import type { Tool } from './registry.ts';
import { buildRequest, checkArguments } from './request/index.ts';
import { toResult } from './result/index.ts';
import { send } from './upstream/index.ts';
import { adviceOnSecrets, type Requirement, schemesOf, sourceOf } from './upstream/schemes.ts';
import type { Visit } from './visit.ts';

/** The one path that every call takes. Throws a `ToolError` or a `Refusal` where the API gave no reply. */
export async function callTool(tool: Tool, given: unknown, visit: Visit): Promise<ToolResult> {
  const log = new CallLog();
  try {
    if (!productAllows(visit, tool.name))
      throw new Refusal(403, `This API key's product does not include ${tool.name}.`);
    const requirement = chooseRequirement(tool, visit);
    await countCall(tool, visit);

    const args = checkArguments({ name: tool.name, input: tool.plan.input, schemas: tool.schemas }, given);
    const outgoing = buildRequest(tool, args);

    visit.onWait?.();
    log.sending(outgoing.body);
    const reply = await send(outgoing, requirement, tool, visit, log);
    log.received(reply);

    const advice = reply.status === 401 || reply.status === 403 ? onDenial(reply, requirement, tool, visit) : undefined;
    return await toResult(reply, tool, {
      maxBytes: visit.settings.max_result_bytes,
      outputSchema: tool.listing.outputSchema,
      advice,
    });
  } catch (error) {
    log.failed(error);
    throw error;
  } finally {
    log.write(tool.name, visit);
  }
}

/** The API's verdict on a forwarded token is a challenge for the client. Any other is for the gateway's owner. */
function onDenial({ status, headers }: Reply, requirement: Requirement, tool: Tool, visit: Visit): string | undefined {
  const schemes = schemesOf(requirement, tool);
  const sources = schemes.map(([scheme]) => sourceOf(scheme, tool, visit));
  const advice = adviceOnSecrets(tool, requirement, visit);
  if (advice) return advice;
  if (sources.includes('caller')) {
    const scopes = schemes.flatMap(([, each]) => each);
    if (status === 401)
      throw challenge(visit, { message: 'The API refused the token. Sign in again.', error: 'invalid_token', scopes });
    if (headers.get('www-authenticate')?.includes('insufficient_scope')) {
      throw challenge(visit, {
        message: `The token lacks a scope for ${tool.name}.`,
        error: 'insufficient_scope',
        scopes,
      });
    }
  }
  if (status === 403 || schemes.length === 0) return undefined;
  const names = schemes.map(([scheme]) => scheme.variable).join(' and ');
  const renews = sources.includes('client') || sources.includes('exchange');
  return renews
    ? "The API refused the gateway's token. The next call gets a new one."
    : `The API refused the gateway's credential. Its owner should check the secret ${names}.`;
}
