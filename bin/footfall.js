#!/usr/bin/env node
import { requireSupportedPlatform } from './platform.js';

requireSupportedPlatform();

// Imported late, because its native libraries fail as they load where they are not supported.
import(new URL('../dist/cli.js', import.meta.url).href).catch((error) => {
  if (process.env.FOOTFALL_LOG === 'debug') console.error(error);
  const [cause] = String(error).split('\n');
  console.error(`error: This installation of Footfall does not load. Install it again. ${cause}`);
  process.exitCode = 1;
});
