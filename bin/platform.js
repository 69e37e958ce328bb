// Plain JavaScript without dependencies: it must run where the rest of Footfall cannot load.
import { existsSync, readFileSync } from 'node:fs';

/** Those for which embedded ClickHouse is built. */
const PLATFORMS = ['linux-x64', 'linux-arm64', 'darwin-x64', 'darwin-arm64'];
const LOADED_FILES = '/proc/self/maps';

const usesMusl = () =>
  existsSync(LOADED_FILES) && readFileSync(LOADED_FILES, 'utf8').includes('/ld-musl-');

function findObstacle() {
  const { platform, arch, versions } = process;
  const [major = 0, minor = 0] = versions.node.split('.').map(Number);
  if (major < 20 || (major === 20 && minor < 19)) {
    return `Footfall needs Node 20.19 or later, and this is ${versions.node}.`;
  }
  if (platform === 'win32') return 'Footfall does not run on Windows itself. Use WSL 2.';
  if (!PLATFORMS.includes(`${platform}-${arch}`)) {
    return `Footfall runs on Linux and macOS, on x64 and arm64, and this is ${platform} on ${arch}.`;
  }
  if (usesMusl()) return 'Footfall needs a Linux with glibc, such as Debian. This one has musl.';
  return undefined;
}

/** Ends the process with one line, unless Footfall can run here. */
export function requireSupportedPlatform() {
  const obstacle = findObstacle();
  if (!obstacle) return;
  console.error(`error: ${obstacle}`);
  process.exit(1);
}
