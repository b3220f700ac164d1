// What authors write where a value belongs.

/** `YOUR_ACCOUNT` or `PROJECT_ID`. Other capitals, such as `READ_ONLY` or `BTC_USD`, are as likely to be values. */
const SHOUTED = 'YOUR_[A-Z_]+|[A-Z][A-Z_]*_(?:S?ID|NAME|NUMBER|SLUG|KEY|TOKEN|HERE)';

/** A value that holds a variable, or is a stand-in such as `<string>`. */
export const STAND_IN = new RegExp(
  String.raw`\{\{.*\}\}|\$\{\w+\}|^(?:<+[^<>]*>+|\{[\w-]+\}|\[[A-Z_]+\]|\$[A-Z_]+|${SHOUTED})$`,
  's',
);

/** A placeholder in a URL, whose name is the one group that matches, or else a stray brace. */
export const PLACEHOLDER = new RegExp(
  [
    String.raw`\{\{([^{}/]+)\}\}`,
    String.raw`\$?\{([\w.-]+)\}`,
    String.raw`%7[Bb]([\w.-]+)%7[Dd]`,
    String.raw`<<?([\w. -]+)>>?`,
    String.raw`(?<=/):([A-Za-z_][\w-]*)`,
    String.raw`(?<=/)\[([A-Za-z_][\w-]*)\]`,
    // In lower case, `$batch` and its like are OData's own.
    String.raw`(?<=/)\$([A-Z_]+)\b`,
    `(?<=/)(${SHOUTED}|ID|OWNER|REPO|ORG|USERNAME)(?=[/:.]|$)`,
    '[{}]',
  ].join('|'),
  'g',
);
