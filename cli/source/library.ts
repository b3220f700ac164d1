export interface TextFile {
  /** What messages call it. */
  name: string;
  /** What its references are relative to. It may hold credentials. */
  url: URL;
  text: string;
}
