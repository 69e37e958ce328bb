import { scryptSync } from 'node:crypto';

/** A stored hash with the cheapest parameters, for tests that guess many times. */
export function cheapHashOf(password) {
  const salt = Buffer.from('saltsaltsalt');
  const hash = scryptSync(password, salt, 32, { N: 16, r: 1, p: 1 });
  return `$scrypt$ln=4,r=1,p=1$${salt.toString('base64')}$${hash.toString('base64')}`;
}
