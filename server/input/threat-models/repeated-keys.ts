// JSON.parse keeps the last of two equal keys, and says nothing.

/** In valid JSON, the first key that its object has had before. */
export function repeatedKey(json: string): { key: string; offset: number } | undefined {
  const objects: Set<string>[] = [];
  let start = 0;
  let end = 0;
  for (let at = 0; at < json.length; at++) {
    const character = json[at];
    if (character === '{') objects.push(new Set());
    else if (character === '}') objects.pop();
    else if (character === '"') {
      start = at++;
      while (json[at] !== '"') at += json[at] === '\\' ? 2 : 1;
      end = at + 1;
    } else if (character === ':') {
      const key = JSON.parse(json.slice(start, end)) as string;
      const keys = objects[objects.length - 1];
      if (keys.has(key)) return { key, offset: start };
      keys.add(key);
    }
  }
  return undefined;
}
