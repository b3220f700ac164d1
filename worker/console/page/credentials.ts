import type { Credentials } from './client.ts';
import { button, h } from './dom.ts';
import { check } from './form/control.ts';

/** The fields for a key and a token. Neither is stored, or put into a URL. */
export class CredentialsPanel {
  readonly toggle = button('Credentials', () => this.#show(this.toggle.ariaExpanded !== 'true'), {
    'aria-expanded': 'false',
  });
  readonly #key = secretInput();
  readonly #token = secretInput();
  readonly view = h(
    'form',
    { class: 'credentials', 'aria-label': 'Credentials', hidden: true },
    h('label', {}, 'API key', this.#key),
    h('label', {}, 'Bearer token', this.#token),
    h('button', { class: 'primary' }, 'Use'),
    h('p', { class: 'quiet' }, 'They go to this gateway alone, and are forgotten when you leave or reload the page.'),
  );

  constructor(onUse: (credentials: Credentials) => void) {
    this.view.addEventListener('submit', (event) => {
      event.preventDefault();
      const [key, token] = [this.#key.value.trim(), this.#token.value.trim().replace(/^Bearer\s+/i, '')];
      this.toggle.classList.toggle('set', Boolean(key || token));
      this.#show(false);
      this.toggle.focus();
      onUse({ key, token });
    });
  }

  askFor(kind: keyof Credentials): void {
    this.#show(true, kind === 'key' ? this.#key : this.#token);
  }

  #show(open: boolean, first = this.#key): void {
    this.view.hidden = !open;
    this.toggle.ariaExpanded = String(open);
    if (open) first.focus();
  }
}

function secretInput(): HTMLInputElement {
  const input = h('input', { type: 'password', autocomplete: 'off' });
  check(input, (text) => (/^[ -~]+$/.test(text) ? '' : 'A header cannot carry this. Copy it again, as plain ASCII.'));
  return input;
}
