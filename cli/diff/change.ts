export interface Change {
  /** Whether an agent that worked before could fail. */
  breaking: boolean;
  part: 'argument' | 'reply' | 'access' | 'annotations' | 'route' | 'settings' | 'wording';
  /** The way to an argument or a field of the reply: `address.lines[]`. */
  at?: string;
  message: string;
}
