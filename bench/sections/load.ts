import type { Section } from '../section.ts';

/** What loading cost, from making the hits up until reports hold them. */
export const loadSection: Section = ({ dataSet: { hits, seconds, cpuSeconds, bytes } }) => ({
  figures: {
    loadHitsPerSecond: hits / seconds,
    loadHitsPerCpuSecond: hits / cpuSeconds,
    recordBytesPerHit: bytes.record / hits,
    columnBytesPerHit: bytes.columns / hits,
    bytesPerHit: (bytes.record + bytes.columns) / hits,
  },
});
