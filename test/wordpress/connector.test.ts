import { describe } from 'vitest';
import { useConnector } from './connector.ts';
import { queueTests } from './queue.ts';
import { settingsTests } from './settings.ts';
import { shopTests } from './shops.ts';
import { trackingTests } from './tracking.ts';

// One file, so that WordPress is installed once.
const connect = useConnector();

describe('settings', () => settingsTests(connect));
describe('tracking', () => trackingTests(connect));
describe('the queue', () => queueTests(connect));
describe('shops', () => shopTests(connect));
