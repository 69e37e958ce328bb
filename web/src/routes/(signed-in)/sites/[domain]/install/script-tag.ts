export function scriptTag(origin: string, domain: string): string {
  return `<script defer src="${origin}/footfall.js?site=${encodeURIComponent(domain)}"></script>`;
}
