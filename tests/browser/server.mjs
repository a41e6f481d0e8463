// The real bezeld on loopback, clients of it, and a reverse proxy to put in front of it.

import assert from 'node:assert/strict';
import {once} from 'node:events';
import {mkdtempSync, rmSync, writeFileSync} from 'node:fs';
import http from 'node:http';
import net from 'node:net';
import {tmpdir} from 'node:os';
import {join} from 'node:path';
import {createInterface} from 'node:readline';
import {becomes, eventually, processStart} from './wait.mjs';

export const BUILD = process.env.BEZEL_BUILD ?? 'build/test';

/** @param {net.Server} server */
async function listen(server) {
    await once(server.listen(0, '127.0.0.1'), 'listening');
    return server.address().port;
}

export class Server {
    folder = mkdtempSync(join(tmpdir(), 'bezel-browser-'));
    #process;
    #sockets = [];

    /** Its ports stay the same from one start to the next. */
    static async create() {
        const server = new Server();
        const holders = [net.createServer(), net.createServer()];

        [server.port, server.webPort] = await Promise.all(holders.map(listen));
        await Promise.all(holders.map(holder => once(holder.close(), 'close')));
        server.url = `http://127.0.0.1:${server.webPort}/`;
        return server;
    }

    /**
     * @param {string} name
     * @param {string} text
     */
    file(name, text) {
        writeFileSync(join(this.folder, name), text, {mode: 0o600});
        return join(this.folder, name);
    }

    /** @param {string[]} lines Configuration, in [server] until another section is named. */
    async start(lines) {
        const config = this.file('bezel.conf', [
            '[web]', `Port=${this.webPort}`, '[server]', 'Bind=127.0.0.1', `Port=${this.port}`,
            'ReportLevel=3', 'ServerScreen=no', 'Heartbeat=off', ...lines, '',
        ].join('\n'));

        // Started by root, it stays root: the test's files are closed to others.
        this.#process = await processStart(join(BUILD, 'bezeld'), ['-f', '-u', 'root', '-c', config],
                                           /listening on/);
        await eventually(async () => (await fetch(this.url)).text());
    }

    async stop() {
        const running = this.#process;

        this.#process = undefined;
        this.#sockets.splice(0).forEach(socket => socket.destroy());
        if (running)
            assert.equal(await running.stop(), 0);
    }

    async remove() {
        await this.stop().finally(() => rmSync(this.folder, {recursive: true}));
    }

    /**
     * Connects a client. Its `send` waits for a success for each line.
     * @param {string} hello
     */
    async client(hello = 'hello') {
        const socket = net.connect(this.port, '127.0.0.1');
        const lines = [];
        let sent = 0;

        this.#sockets.push(socket);
        createInterface(socket).on('line', line => lines.push(line));
        socket.write(`${hello}\n`);
        await becomes(() => lines[0], /^connect/);
        return {
            menuEvents: () => lines.filter(line => line.startsWith('menuevent')),
            /** @param {...string} commands */
            async send(...commands) {
                const replies = () => lines.filter(line => /^(success|huh)/.test(line));

                sent += commands.length;
                socket.write(`${commands.join('\n')}\n`);
                await eventually(() => assert(replies().length >= sent));
                assert.deepEqual(replies(), Array(sent).fill('success'));
            },
        };
    }
}

/**
 * Serves the panel under /panel/, and answers 502 while the server is away.
 * @param {Server} server
 * @param {(events: string) => string} rewrite
 */
export async function proxyStart(server, rewrite = events => events) {
    const proxy = http.createServer((request, response) => {
        const {method, headers, url} = request;

        if (!url.startsWith('/panel/'))
            return response.writeHead(404).end();

        const path = url.slice('/panel'.length);
        const onward = http.request({host: '127.0.0.1', port: server.webPort, method, headers, path, agent: false});
        onward.on('response', answer => {
            response.writeHead(answer.statusCode, answer.headers);
            answer.setEncoding('utf8').on('data', text => response.write(rewrite(text)));
            answer.on('close', () => response.end());
        });
        onward.on('error', () => response.headersSent || response.writeHead(502).end('<h1>Bad Gateway</h1>'));
        response.on('close', () => onward.destroy());
        request.pipe(onward);
    });

    return {
        url: `http://127.0.0.1:${await listen(proxy)}/panel/`,
        stop() {
            proxy.close();
            proxy.closeAllConnections();
        },
    };
}
