import { Command } from 'commander';
import { readConfig } from '../shared/config.ts';
import { Refusal } from '../shared/errors.ts';
import { requireRecord } from '../upkeep/backup/backup.ts';
import { examineRecordFile } from '../upkeep/doctor/doctor.ts';
import type { Finding } from '../upkeep/doctor/finding.ts';
import { runOperation } from './api.ts';
import { settleUnlessServed } from './reports.ts';
import { withWorkspace, type Workspace } from './workspace.ts';

const DOCTOR = '{ installation { doctor { severity message repair } } }';

async function compareStores(workspace: Workspace): Promise<Finding[]> {
  await settleUnlessServed(workspace);
  const { data, errors } = await runOperation<{ installation: { doctor: Finding[] } }>(
    workspace,
    DOCTOR,
  );
  if (!data) throw new Refusal('UNAVAILABLE', `The check failed: ${errors?.[0]?.message}`);
  return data.installation.doctor;
}

async function doctor(): Promise<void> {
  const { dataDirectory, databaseUrl } = readConfig(process.env);
  const record = databaseUrl ? undefined : requireRecord(dataDirectory);
  console.error(record ? 'Checking the record…' : "PostgreSQL's own files are left to pg_amcheck.");
  const findings = record ? await examineRecordFile(record) : [];
  if (findings.length === 0) {
    console.error('Comparing it with the column store…');
    await withWorkspace(async (workspace) => {
      findings.push(...(await compareStores(workspace)));
    });
  }

  if (findings.length === 0) console.log('The record is sound, and the column store agrees.');
  for (const { severity, message, repair } of findings) {
    console.log(`${severity.toLowerCase()}: ${message}\n  ${repair}`);
  }
  const { length } = findings.filter(({ severity }) => severity === 'ERROR');
  if (length > 0) throw new Error(`Found ${length} ${length === 1 ? 'fault' : 'faults'}.`);
}

export const doctorCommand = (): Command =>
  new Command('doctor')
    .description('check the record and that the column store agrees, and say how to repair them')
    .action(doctor);
