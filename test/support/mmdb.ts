// Writes the smallest useful MaxMind DB: an IPv4 tree of one node.

const control = (type, size) => Buffer.from([(type << 5) | size]);

function encode(value) {
  if (typeof value === 'number') return Buffer.concat([control(5, 1), Buffer.from([value])]);
  if (typeof value === 'string') {
    return Buffer.concat([control(2, Buffer.byteLength(value)), Buffer.from(value)]);
  }
  if (Array.isArray(value)) {
    return Buffer.concat([control(0, value.length), Buffer.from([4]), ...value.map(encode)]);
  }
  const entries = Object.entries(value);
  return Buffer.concat([control(7, entries.length), ...entries.flat().map(encode)]);
}

/** A database that gives `entry` for 0.0.0.0/1 and nothing for the rest. Texts are under 29 bytes. */
export function mmdbOf(entry) {
  const nodeCount = 1;
  const separator = Buffer.alloc(16);
  return Buffer.concat([
    Buffer.from([0, 0, nodeCount + separator.length, 0, 0, nodeCount]),
    separator,
    encode(entry),
    Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1'),
    encode({
      binary_format_major_version: 2,
      binary_format_minor_version: 0,
      build_epoch: 0,
      database_type: 'Test',
      ip_version: 4,
      node_count: nodeCount,
      record_size: 24,
    }),
  ]);
}
