import { isObject, type JsonObject, member } from '../json.ts';
import { didYouMean, type Warn } from '../problem.ts';

/** Only a warning: a key may be made ahead of its product, and a product needs no settings. */
export function reviewProduct(product: string, options: JsonObject, warn: Warn): void {
  const products = isObject(options.products) ? options.products : {};
  if (member(products, product) !== undefined) return;
  const effect = options.check_app_authorization ? 'no tool' : 'every tool, with no rate limit of its own';
  const setting = options.check_app_authorization ? 'mcp_tools' : 'rate_limit.limit';
  warn({
    message: `this gateway has no settings for the product "${product}", so the key may use ${effect}`,
    hint: didYouMean(product, Object.keys(products)) ?? `to change that, render with products.${product}.${setting}`,
  });
}
