/** The part of the form for one value. */
export interface Control {
  element: HTMLElement;
  /** The value as JSON text, or `undefined` where none was given. */
  read(): string | undefined | Promise<string | undefined>;
}

/** What the form says of a control: its label, its hint and whether it must be filled. */
export type Labelling = {
  id?: string;
  required: boolean;
  'aria-label'?: string;
  'aria-describedby'?: string;
};

/** For a change of the arguments that was not typed. */
export function tellEdited(element: HTMLElement): void {
  element.dispatchEvent(new Event('input', { bubbles: true }));
}

/** Has the browser hold the form back, and show the message, for as long as `faultIn` gives one. */
export function check(input: HTMLInputElement | HTMLTextAreaElement, faultIn: (text: string) => string): void {
  input.addEventListener('input', () => input.setCustomValidity(input.value.trim() && faultIn(input.value.trim())));
}
