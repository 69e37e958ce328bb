export interface Finding {
  /** An error means wrong figures or lost data. A warning may pass by itself. */
  severity: 'ERROR' | 'WARNING';
  message: string;
  repair: string;
}
