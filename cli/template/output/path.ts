export const RECORD = '.gatewright.json';

/** Why a path, with `/` between its parts, may not be written in an output folder. The same on every system. */
export function pathFault(path: string): string | undefined {
  const parts = path.split('/');
  if (path.startsWith('/') || /^[a-z]:/i.test(path) || parts.includes('..')) return 'leads out of the output folder';
  if (parts.some((part) => part === '' || part === '.')) return 'has a part with no name';
  if (/[\p{Cc}\\:*?"<>|]|[. ](\/|$)/u.test(path)) return 'has a character that not every system allows there';
  // Git runs what it finds in .git, which Windows also knows as git~1.
  if (parts.some((part) => /^(\.git|git~1)$/i.test(part))) return 'lies in a .git folder';
  return parts[0]?.toLowerCase() === RECORD ? "is the name of Gatewright's own record" : undefined;
}
