import type { ReportVariables } from './api';

export const reportFileName = ({ domain, input }: ReportVariables, extension: string): string =>
  `${domain}_amazon-${input.marketplace.toLowerCase()}_${input.range.from}_${input.range.to}.${extension}`;
