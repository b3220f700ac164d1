// The blocks of a result.
import type { Content } from '../../outcome.ts';
import { codeBlock } from './code.ts';
import { button, h } from './dom.ts';
import { counted } from './words.ts';

export function contentView(block: Content, tool: string): HTMLElement {
  if (block.type === 'text') return codeBlock(block.text);
  if (block.type === 'resource_link') return h('p', {}, `${block.description}: `, h('code', {}, block.uri));
  if (block.type === 'resource') return figure(block.resource.blob, block.resource.mimeType, tool);
  // A data: URL has no origin, so an SVG that is opened on its own cannot act as this page.
  const src = `data:${block.mimeType};base64,${block.data}`;
  const player =
    block.type === 'image'
      ? h('img', { src, alt: `The image that ${tool} returned` })
      : h('audio', { src, controls: true });
  return figure(block.data, block.mimeType, tool, player);
}

function figure(base64: string, mimeType: string, tool: string, player?: HTMLElement): HTMLElement {
  const size = Math.floor((base64.replace(/=+$/, '').length * 3) / 4);
  const name = `${tool}.${/\/(?:x-)?([a-z\d]{1,4})(?:\+|$)/.exec(mimeType)?.[1] ?? 'bin'}`;
  const caption = h(
    'figcaption',
    {},
    `${mimeType}, ${counted(size, 'byte')}`,
    button('Download', () => download(base64, name)),
  );
  return h('figure', {}, player, caption);
}

function download(base64: string, name: string): void {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  // A blob has this page's origin, so it never gets a type that a browser would display.
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  h('a', { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
