import { readFileSync } from 'node:fs';
import { packagePath } from './package-path.ts';

const manifest = readFileSync(packagePath('package.json'), 'utf8');

export const { version, description } = JSON.parse(manifest) as {
  version: string;
  description: string;
};
