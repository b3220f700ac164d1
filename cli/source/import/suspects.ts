// How a secret is told by its name or its looks. A false alarm costs an example, and a miss leaks, so these lean to alarm.

const CREDENTIAL =
  /(?:^| )(?:auth|authorization|authentication|bearer|cookie|credentials?|csrf|xsrf|hmac|jwt|pass|passcode|passphrase|pwd|sig|signature|sessid|session|session id|appid|(?:api|app|access|auth|secret|private|license|subscription|consumer|client|master|user|account|admin|service|functions|signing|encryption|security|developer) ?key|(?:secret|token) (?:id|value)|\w*(?:token|secret|password|passwd|apikey|sessionid))(?: ?\d+)?$|^key$|^x \w+ key$/;

/** Tokens and keys that say where a list goes on, or which request this is. */
const HARMLESS =
  /(?:page|paging|pagination|next|prev|previous|continuation|cursor|sync|idempotency|partition|routing|cache|sort|order|primary|foreign) ?(?:token|key)$|^(?:max|min|has|is|include|use) /;

const PRIVATE =
  /passw|secret|token|credential|\b(?:key|keys|pass|pw|pwd|pin|otp|totp|mfa|cvc|cvv|ssn|iban|card|assertion|verifier|(?:auth|authorization|access|security|verification|recovery|backup|device) code)\b/;

const KNOWN_TOKEN =
  /^(?:eyJ[\w-]{8,}\.|[srp]k[_-](?:live|test|proj|ant)[_-]|sk-\w{16}|whsec_|gh[pousr]_\w{8}|github_pat_|glpat-|xox[a-z]-|A[KS]IA[A-Z\d]{12}|AIza[\w-]{16}|ya29\.|PMAK-|shp[a-z]{2}_|SG\.[\w-]{16})/;

/** Whether what goes by this name says who is calling. */
export function isCredential(name: string): boolean {
  const words = wordsOf(name);
  return CREDENTIAL.test(words) && !HARMLESS.test(words);
}

/** Wider than `isCredential`: whether a value of this name is better not shown as an example. */
export function isPrivate(name: string): boolean {
  const words = wordsOf(name);
  return (CREDENTIAL.test(words) || PRIVATE.test(words)) && (words.endsWith('token') || !HARMLESS.test(words));
}

/** Whether it has a provider's prefix, or a long run whose case changes more often than that of words does. */
export function looksLikeToken(text: string): boolean {
  if (KNOWN_TOKEN.test(text)) return true;
  return (text.match(/[A-Za-z\d]{20,}/g) ?? []).some((run) => {
    const lower = run.match(/[a-z]+/g) ?? [];
    return /[A-Z]/.test(run) && lower.length > 2 && lower.join('').length / lower.length < 2.6;
  });
}

function wordsOf(name: string): string {
  const spaced = name.replace(/([a-z\d])([A-Z])/g, '$1 $2').toLowerCase();
  return spaced.replace(/[^a-z\d]+/g, ' ').trim();
}
