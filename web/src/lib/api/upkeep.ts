import { graphql } from '$lib/generated';

/** Milliseconds between two looks at a running upgrade. */
export const UPGRADE_POLL = 3000;

export const upgradeProgressQuery = graphql(`
  query UpgradeProgress {
    upgradeProgress {
      startedAt
      percent
      isStalled
    }
  }
`);

export const installationQuery = graphql(`
  query Installation {
    installation {
      version
      allowsUpgrades
      lastUpgrade {
        previousVersion
        at
        snapshot
      }
      migrations {
        id
        description
        percent
        lastError
        finishedAt
      }
    }
  }
`);

export const doctorQuery = graphql(`
  query Doctor {
    installation {
      doctor {
        severity
        message
        repair
      }
    }
  }
`);
