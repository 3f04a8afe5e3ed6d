// Lists the members of a ZIP, and packs members into one. None is ever unpacked: that is for the service, which has
// the guards. A member is {path, data, size, crc, method, flags, attributes}, and `data` is a Blob of it as packed.

const [LOCAL, CENTRAL, END, END_64] = [0x04034b50, 0x02014b50, 0x06054b50, 0x07064b50];
const [IS_ENCRYPTED, IS_UTF8, TOO_WIDE] = [0x1, 0x800, 0xffffffff];
const [VERSION, NEW_YEAR_1980] = [20, 0x21];
// The upper half of code page 437, in which a name is written unless it is UTF-8.
const CP437 =
  "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0";

const CRC_OF_BYTE = Uint32Array.from({ length: 256 }, (_, crc) => {
  for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
  return crc;
});

export function stored(path, bytes) {
  let crc = ~0;
  for (let at = 0; at < bytes.length; at++) crc = CRC_OF_BYTE[(crc ^ bytes[at]) & 0xff] ^ (crc >>> 8);
  return { path, data: new Blob([bytes]), size: bytes.length, crc: ~crc >>> 0, method: 0, flags: 0, attributes: 0 };
}

/** Its files, without its folders. Throws a RangeError if it is damaged. */
export function* membersOf(bytes) {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const [short, long] = [(at) => view.getUint16(at, true), (at) => view.getUint32(at, true)];
  const wide = (at) => Number(view.getBigUint64(at, true));
  const expect = (holds) => {
    if (!holds) throw new RangeError("Not a ZIP");
  };

  let end = bytes.length - 22;
  while (long(end) !== END) end--;
  const end64 = end >= 20 && long(end - 20) === END_64 && wide(end - 12);
  let [count, at] = end64 ? [wide(end64 + 32), wide(end64 + 48)] : [short(end + 10), long(end + 16)];
  for (; count > 0; count--) {
    expect(long(at) === CENTRAL);
    const extras = at + 46 + short(at + 28);
    const comment = extras + short(at + 30);
    let numbers = [long(at + 24), long(at + 20), long(at + 42)];
    for (let extra = extras; extra + 4 <= comment; extra += 4 + short(extra + 2)) {
      let field = extra - 4;
      if (short(extra) === 1) numbers = numbers.map((number) => (number === TOO_WIDE ? wide((field += 8)) : number));
    }
    const [size, length, header] = numbers;
    const start = header + 30 + short(header + 26) + short(header + 28);
    expect(long(header) === LOCAL && start + length <= bytes.length);
    const path = nameOf(bytes.subarray(at + 46, extras))
      .replaceAll("\\", "/")
      .replace(/^(\.\/)+/, "");
    if (path && !path.endsWith("/")) {
      const kept = {
        crc: long(at + 16),
        method: short(at + 10),
        flags: short(at + 8) & IS_ENCRYPTED,
        attributes: long(at + 38),
      };
      yield {
        path,
        data: new Blob([bytes.subarray(start, start + length)]),
        size: Math.min(size, TOO_WIDE - 1),
        ...kept,
      };
    }
    at = comment + short(at + 32);
  }
}

function nameOf(bytes) {
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CP437[byte - 128])).join("");
  }
}

export function packed(members) {
  const [parts, directory] = [[], []];
  let [offset, listed] = [0, 0];
  for (const { path, data, size, crc, method, flags, attributes } of members) {
    const name = new TextEncoder().encode(path);
    const shared = [
      shorts(VERSION, flags | IS_UTF8, method, 0, NEW_YEAR_1980),
      longs(crc, data.size, size),
      shorts(name.length, 0),
    ];
    parts.push(longs(LOCAL), ...shared, name, data);
    directory.push(longs(CENTRAL), shorts(VERSION), ...shared, shorts(0, 0, 0), longs(attributes, offset), name);
    offset += 30 + name.length + data.size;
    listed += 46 + name.length;
  }
  const end = [longs(END), shorts(0, 0, members.length, members.length), longs(listed, offset), shorts(0)];
  return new Blob([...parts, ...directory, ...end]);
}

const shorts = (...numbers) => Uint8Array.from(numbers.flatMap((number) => [number, number >>> 8]));
const longs = (...numbers) => shorts(...numbers.flatMap((number) => [number, number >>> 16]));
