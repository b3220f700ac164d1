// The example's picture, sound and document are made on request, so the repository holds no binary files.
import { Buffer } from 'node:buffer';
import { crc32, deflateSync } from 'node:zlib';

type Bytes = Buffer<ArrayBuffer>;

/** A square of horizontal stripes, from colours such as `d9622b`. */
export function png(colours: string[]): Bytes {
  const side = 96;
  const uint32 = (value: number): Bytes => Buffer.from(value.toString(16).padStart(8, '0'), 'hex');
  const chunk = (type: string, data: Uint8Array): Bytes => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([uint32(data.length), body, uint32(crc32(body))]);
  };
  const rows = colours.map((colour) => `00${colour.repeat(side)}`.repeat(side / colours.length));
  return Buffer.concat([
    Buffer.from('89504e470d0a1a0a', 'hex'),
    chunk('IHDR', Buffer.concat([uint32(side), uint32(side), Buffer.from([8, 2, 0, 0, 0])])),
    chunk('IDAT', deflateSync(Buffer.from(rows.join(''), 'hex'))),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

/** One short note for each pitch in hertz, as 8-bit mono sound. */
export function wav(pitches: number[]): Bytes {
  const rate = 11_025;
  const length = 2000;
  const samples = pitches.flatMap((pitch) =>
    Array.from(
      { length },
      (_, n) => 128 + 100 * Math.sin((Math.PI * n) / length) * Math.sin((2 * Math.PI * pitch * n) / rate),
    ),
  );
  const header = Buffer.from('RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x01\0\x08\0data....', 'latin1');
  header.writeUInt32LE(36 + samples.length, 4);
  header.writeUInt32LE(rate, 24);
  header.writeUInt32LE(rate, 28);
  header.writeUInt32LE(samples.length, 40);
  return Buffer.concat([header, Buffer.from(samples)]);
}

/** One A4 page. The lines are ASCII without brackets or backslashes. */
export function pdf(lines: string[]): Bytes {
  const text = `BT /F 14 Tf 22 TL 72 790 Td ${lines.map((line) => `(${line}) '`).join(' ')} ET`;
  const objects = [
    '<< /Type /Catalog /Pages 2 0 R >>',
    '<< /Type /Pages /Kids [3 0 R] /Count 1 >>',
    '<< /Type /Page /Parent 2 0 R /MediaBox [0 0 595 842] /Contents 4 0 R /Resources << /Font << /F 5 0 R >> >> >>',
    `<< /Length ${text.length} >>\nstream\n${text}\nendstream`,
    '<< /Type /Font /Subtype /Type1 /BaseFont /Courier >>',
  ];
  let file = '%PDF-1.4\n';
  let table = `xref\n0 ${objects.length + 1}\n0000000000 65535 f \n`;
  for (const [n, object] of objects.entries()) {
    table += `${String(file.length).padStart(10, '0')} 00000 n \n`;
    file += `${n + 1} 0 obj\n${object}\nendobj\n`;
  }
  const trailer = `trailer\n<< /Size ${objects.length + 1} /Root 1 0 R >>\nstartxref\n${file.length}\n%%EOF\n`;
  return Buffer.from(file + table + trailer);
}
