// A panel's keys: its buttons, and the keyboard while the focus is in its bezel.

import {press} from './api.js';
import {announce, find} from './dom.js';

/** @type {Record<string, string | undefined>} */
const KEYBOARD = {
    ArrowUp: 'Up', ArrowDown: 'Down', ArrowLeft: 'Left', ArrowRight: 'Right',
    Enter: 'Enter', Escape: 'Escape',
};
const FLASH_MS = 120;

export class Keypad {
    /** @type {string[]} The first is on its way. One at a time, since requests can overtake. */
    #queue = [];
    #usable = false;
    #panel;
    #display;
    #onPress;

    /**
     * @param {HTMLElement} panel
     * @param {string} display
     * @param {() => void} onPress
     */
    constructor(panel, display, onPress) {
        this.#panel = panel;
        this.#display = display;
        this.#onPress = onPress;
        find(panel, '.keypad', HTMLElement).setAttribute('aria-label', `Keypad of ${display}`);
        find(panel, '.bezel', HTMLElement).addEventListener('keydown', event => this.#type(event));
        panel.querySelectorAll('button').forEach(button => button.addEventListener('click', event => {
            // Were the focus left on a clicked button, the keyboard's Enter would press that again.
            if (event.detail > 0)
                find(panel, '.glass', HTMLElement).focus({preventScroll: true});
            this.#press(button.value);
        }));
    }

    /** @param {'usable' | 'locked' | 'away'} state */
    setState(state) {
        this.#usable = state === 'usable';
        // Not `disabled`, which would drop the focus each time the server restarts.
        this.#panel.querySelectorAll('button')
            .forEach(button => button.setAttribute('aria-disabled', String(!this.#usable)));
        find(this.#panel, '.locked', HTMLElement).hidden = state !== 'locked';
        find(this.#panel, '.hint', HTMLElement).hidden = !this.#usable;
        find(this.#panel, '.refusal', HTMLElement).hidden = true;
    }

    /** @param {KeyboardEvent} event */
    #type(event) {
        const key = KEYBOARD[event.key];

        if (!key || !this.#usable || event.altKey || event.ctrlKey || event.metaKey || event.shiftKey)
            return;
        // A held Enter must not run on through a confirmation, nor a held arrow pile up.
        if (event.repeat && (!event.key.startsWith('Arrow') || this.#queue.length > 0)) {
            event.preventDefault();
            return;
        }
        if (key === 'Enter' && event.target instanceof HTMLButtonElement)
            return;
        event.preventDefault();

        const button = find(this.#panel, `button[value=${key}]`, HTMLElement);
        button.classList.add('pressed');
        setTimeout(() => button.classList.remove('pressed'), FLASH_MS);
        this.#press(key);
    }

    /** @param {string} key */
    async #press(key) {
        if (!this.#usable || this.#queue.push(key) > 1)
            return;

        const note = find(this.#panel, '.refusal', HTMLElement);
        while (this.#queue.length > 0) {
            this.#onPress();

            const refusal = await press(this.#display, this.#queue[0]);
            const sent = this.#queue.shift();
            note.hidden = !refusal;
            if (refusal) {
                // The keys after a lost one would mean something else in a menu.
                this.#queue = [];
                note.textContent = `The ${sent} key failed. ${refusal}`;
                announce(note.textContent);
            }
        }
    }
}
