/** The last step of a URI's path. `URL` cannot read every URI, and a stray '%' must stand. */
export function fileNameOf(uri: string): string {
  const [withoutQuery] = uri.split(/[?#]/);
  const path = withoutQuery.replace(/^[^:/]+:(?:\/\/[^/]*)?/, '');
  const encoded = path.split('/').findLast((step) => step !== '') ?? '';
  return encoded.replace(/(?:%[\da-f]{2})+/gi, (escapes) => {
    const bytes = Uint8Array.from(escapes.slice(1).split('%'), (byte) => parseInt(byte, 16));
    return new TextDecoder().decode(bytes);
  });
}
