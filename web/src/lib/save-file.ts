/** Long enough for any browser to have begun saving. */
const LINK_LIFE = 60_000;

export function saveFile(name: string, content: Blob): void {
  const link = document.createElement('a');
  link.download = name;
  link.href = URL.createObjectURL(content);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), LINK_LIFE);
}
