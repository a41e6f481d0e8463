// Headless Chromium, driven over WebDriver.

import {existsSync} from 'node:fs';
import {delimiter, join} from 'node:path';
import {processStart} from './wait.mjs';

const ELEMENT = 'element-6066-11e4-a52e-4f735466cecf';
const FLAGS = [
    '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-sync',
    '--disable-background-networking', '--disable-component-update', '--disable-dev-shm-usage',
    '--no-proxy-server', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    ...process.getuid?.() === 0 ? ['--no-sandbox'] : [], // Chromium refuses root otherwise
];

export const KEYS = {Up: '\uE013', Down: '\uE015', Enter: '\uE006', Escape: '\uE00C', Tab: '\uE004'};

/** @param {string} name */
function programFind(name) {
    const found = process.env.PATH.split(delimiter).map(folder => join(folder, name)).find(existsSync);

    if (!found)
        throw new Error(`${name} is not on PATH; scripts/setup browser installs it`);
    return found;
}

export class Browser {
    #driver;
    #url;

    static async start() {
        const browser = new Browser();
        const alwaysMatch = {
            'goog:chromeOptions': {binary: programFind('chromium'), args: FLAGS},
            'goog:loggingPrefs': {browser: 'ALL', performance: 'ALL'},
        };

        browser.#driver = await processStart(programFind('chromedriver'), ['--port=0'],
                                             /successfully on port (\d+)\./);
        browser.#url = `http://127.0.0.1:${browser.#driver.match[1]}/session`;
        try {
            browser.#url += `/${(await browser.#call('POST', '', {capabilities: {alwaysMatch}})).sessionId}`;
        } catch (error) {
            await browser.#driver.stop();
            throw error;
        }
        return browser;
    }

    async stop() {
        await this.#call('DELETE', '').finally(() => this.#driver.stop());
    }

    /** @param {string} url */
    open(url) {
        return this.#call('POST', '/url', {url});
    }

    /**
     * Runs a function in the page.
     * @param {Function} action
     * @param {...unknown} args
     */
    run(action, ...args) {
        return this.#call('POST', '/execute/sync', {script: `return (${action})(...arguments)`, args});
    }

    /**
     * The text of each match that is not hidden.
     * @param {string} selector
     * @returns {Promise<string[]>}
     */
    texts(selector) {
        return this.run(css => [...document.querySelectorAll(css)]
            .filter(element => element.checkVisibility()).map(element => element.textContent), selector);
    }

    /** @param {string} selector */
    async click(selector) {
        await this.#call('POST', `${await this.#element(selector)}/click`, {});
    }

    /**
     * The name that a screen reader is given.
     * @param {string} selector
     */
    async label(selector) {
        return this.#call('GET', `${await this.#element(selector)}/computedlabel`);
    }

    /** @param {string} selector */
    async tap(selector) {
        const [x, y] = await this.run(css => {
            const box = document.querySelector(css).getBoundingClientRect();

            return [box.x + box.width / 2, box.y + box.height / 2];
        }, selector);

        await this.devTools('Input.dispatchTouchEvent', {type: 'touchStart', touchPoints: [{x, y}]});
        await this.devTools('Input.dispatchTouchEvent', {type: 'touchEnd', touchPoints: []});
    }

    /** @param {...string} keys Characters, or values of KEYS. */
    type(...keys) {
        const actions = keys.flatMap(value => [{type: 'keyDown', value}, {type: 'keyUp', value}]);

        return this.#call('POST', '/actions', {actions: [{type: 'key', id: 'keyboard', actions}]});
    }

    /** @param {{width?: number, height?: number, ratio?: number, phone?: boolean, dark?: boolean}} screen */
    async emulate({width = 1400, height = 900, ratio = 1, phone = false, dark = false} = {}) {
        await this.devTools('Emulation.setDeviceMetricsOverride',
                            {width, height, deviceScaleFactor: ratio, mobile: phone});
        await this.devTools('Emulation.setTouchEmulationEnabled', {enabled: phone});
        await this.devTools('Emulation.setEmulatedMedia',
                            {features: [{name: 'prefers-color-scheme', value: dark ? 'dark' : 'light'}]});
    }

    /**
     * @param {string} cmd
     * @param {object} params
     */
    devTools(cmd, params = {}) {
        return this.#call('POST', '/goog/cdp/execute', {cmd, params});
    }

    /** @returns {Promise<string[]>} The console's warnings and errors since the last call. */
    async complaints() {
        const entries = await this.#call('POST', '/se/log', {type: 'browser'});

        return entries.filter(({level}) => ['WARNING', 'SEVERE'].includes(level)).map(({message}) => message);
    }

    /** @returns {Promise<string[]>} The addresses requested since the last call. */
    async requests() {
        const entries = await this.#call('POST', '/se/log', {type: 'performance'});

        return entries.map(entry => JSON.parse(entry.message).message)
            .filter(({method}) => method === 'Network.requestWillBeSent').map(({params}) => params.request.url);
    }

    /** @param {string} selector */
    async #element(selector) {
        const found = await this.#call('POST', '/element', {using: 'css selector', value: selector});

        return `/element/${found[ELEMENT]}`;
    }

    /**
     * @param {string} method
     * @param {string} path
     * @param {object} [body]
     */
    async #call(method, path, body) {
        const response = await fetch(this.#url + path, {method, body: JSON.stringify(body)});
        const {value} = await response.json();

        if (!response.ok)
            throw new Error(`WebDriver ${path}: ${value.message}`);
        return value;
    }
}
