export function scriptTag(origin: string, domain: string): string {
  return `<script defer src="${origin}/footfall.js?site=${encodeURIComponent(domain)}"></script>`;
}

export function isLoopback(hostname: string): boolean {
  return /^(127(\.\d+){3}|\[::1\]|(.+\.)?localhost)$/.test(hostname);
}
