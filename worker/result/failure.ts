// A failed reply in words: the status, what the API said, and a next step.

import type { Reply } from '../http.ts';
import { stringifyJson } from '../json.ts';
import type { Tool } from '../registry.ts';
import { decodeText } from './charset.ts';
import { cut } from './cut.ts';
import { parseData } from './data.ts';
import { headerNotes, retryAfterSeconds } from './headers.ts';
import { htmlToText } from './html.ts';
import { mediaTypeOf } from './media.ts';
import { abridge, byteLength, startOf } from './size.ts';
import { answered, nextStep } from './status.ts';

/** Enough for a long list of faulty fields. Beyond it stand stack traces and echoes of the request. */
const MAX_ERROR_BYTES = 8192;

export function describeFailure(reply: Reply, tool: Tool, maxBytes = MAX_ERROR_BYTES, advice?: string): string {
  const room = Math.min(maxBytes, MAX_ERROR_BYTES);
  const { _location } = headerNotes(reply, tool);
  const seconds = retryAfterSeconds(reply.headers);
  const opening = `${answered(reply.status)}.`;
  const closing = [
    _location && `Location: ${abridge(_location, room / 4)}`,
    seconds !== undefined && `Retry after ${seconds} ${seconds === 1 ? 'second' : 'seconds'}.`,
    abridge(advice ?? nextStep(reply.status, tool.plan.method), room / 3),
  ].filter(Boolean);
  const words = wordsOf(reply, room - byteLength([opening, '', ...closing].join('\n')));
  return [opening, words, ...closing].filter(Boolean).join('\n');
}

function wordsOf(reply: Reply, room: number): string {
  const { length } = reply.body;
  // RFC 6750 §3 puts the reason for a refused token here.
  if (length === 0) return abridge(reply.headers.get('www-authenticate') ?? '', room);
  const { kind, mimeType, charset } = mediaTypeOf(reply);
  if (kind === 'bytes') return abridge(`(${length} bytes of ${mimeType})`, room);

  const text = decodeText(reply.body, charset).trim();
  const data = parseData(text);
  const isPage = mimeType.includes('html') || /^<(?:!doctype html|html)/i.test(text);
  const words = data?.text ?? (isPage ? htmlToText(text) : text);
  if (words.length <= room && byteLength(words) <= room) return words;
  const remark = `\n(Cut from ${length} bytes.)`;
  const left = room - remark.length;
  if (left < 2) return '';
  // By structure, so that a message which follows a long trace is still there.
  return (data ? stringifyJson(cut(data.value, left).value) : startOf(words, left)) + remark;
}
