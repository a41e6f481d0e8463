// Waiting for conditions and for processes.

import assert from 'node:assert/strict';
import {spawn} from 'node:child_process';
import {once} from 'node:events';
import {setTimeout as sleep} from 'node:timers/promises';

const PATIENCE_MS = 30000;
const POLL_MS = 25;

/**
 * Runs a check until it stops throwing, and gives its result.
 * @template T
 * @param {() => T | Promise<T>} check
 */
export async function eventually(check) {
    for (const deadline = Date.now() + PATIENCE_MS; ; await sleep(POLL_MS)) {
        try {
            return await check();
        } catch (error) {
            if (Date.now() > deadline)
                throw error;
        }
    }
}

/**
 * @param {() => unknown} read
 * @param {unknown} expected A value, or a RegExp.
 */
export function becomes(read, expected) {
    const compare = expected instanceof RegExp ? assert.match : assert.deepEqual;

    return eventually(async () => compare(await read(), expected));
}

/**
 * Starts a program and waits until it prints `ready`.
 * @param {string} program
 * @param {string[]} args
 * @param {RegExp} ready
 */
export async function processStart(program, args, ready) {
    const child = spawn(program, args, {stdio: ['ignore', 'pipe', 'pipe']});
    let output = '';

    await once(child, 'spawn');

    const exit = once(child, 'exit');
    const kill = () => child.kill();
    process.on('exit', kill);
    for (const stream of [child.stdout, child.stderr])
        stream.on('data', data => output += data);
    await eventually(() => assert(ready.test(output) || child.exitCode !== null, output));
    assert.match(output, ready);
    return {
        match: output.match(ready),
        /** @returns {Promise<number | null>} Its exit status. */
        async stop() {
            process.off('exit', kill);
            kill();
            return (await exit)[0];
        },
    };
}
