import type { Api, Catalog, Listing, Plan } from '../../worker/catalog.ts';
import { Schemas } from '../../worker/registry.ts';
import type { Compilation } from '../compile/index.ts';
import { repliesOf } from '../compile/responses.ts';
import { operationsBehind } from '../lint/operations.ts';
import { type Domain, domainsOf } from './forms.ts';
import { advertisedReply, describedReplies, type Reply } from './reply.ts';

/** The part of a catalog that is compared. */
export type Contents = Pick<Catalog, 'apis' | 'tools' | 'schemas'>;

/** One side of a comparison. */
export interface Release {
  tools: Map<string, Version>;
  /** Why an operation gives no tool, by its route. */
  skipped: Map<string, string>;
  domainOf: Domain['of'];
}

/** A tool as one release has it. */
export interface Version {
  release: Release;
  listing: Listing;
  plan: Plan;
  api: Api;
  advertised: Reply;
  /** The whole reply, which only a description knows. */
  described?: Reply;
}

export function releaseOfCatalog({ apis, tools, schemas }: Contents): Release {
  const release: Release = { tools: new Map(), skipped: new Map(), domainOf: domainsOf(new Schemas(schemas)) };
  for (const [name, listingText, planText] of tools) {
    const [listing, plan]: [Listing, Plan] = [JSON.parse(listingText), JSON.parse(planText)];
    const advertised = advertisedReply(listing.outputSchema ?? plan.reply);
    release.tools.set(name, { release, listing, plan, api: apis[plan.api] as Api, advertised });
  }
  return release;
}

export function releaseOfCompilation(compilation: Compilation): Release {
  const release = releaseOfCatalog(compilation.catalog);
  const replyOf = describedReplies();
  for (const [{ listing }, operation] of operationsBehind(compilation)) {
    (release.tools.get(listing.name) as Version).described = replyOf(repliesOf(operation).shapes);
  }
  for (const skipped of compilation.skipped) release.skipped.set(routeOf(skipped, skipped.api), skipped.reason);
  return release;
}

/** The names of its placeholders do not change where a path leads. */
export function routeOf({ method, path }: Pick<Plan, 'method' | 'path'>, api = ''): string {
  return `${api} ${method} ${path.replace(/\{[^{}]*\}/g, '{}')}`;
}
