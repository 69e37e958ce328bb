// Loaded into a server with `--import`. It moves the clock, and prints each use of the network.
import { createHook } from 'node:async_hooks';
import { writeSync } from 'node:fs';

const realNow = Date.now;
const shift = Date.parse(process.env.STARTS_AT) - realNow();
Date.now = () => realNow() + shift;

const outgoing = ['TCPCONNECTWRAP', 'UDPWRAP', 'GETADDRINFOREQWRAP', 'QUERYWRAP'];
createHook({
  init(_id, type) {
    if (outgoing.includes(type)) writeSync(2, `Outgoing: ${type}\n`);
  },
}).enable();
