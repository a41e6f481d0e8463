// One display in its bezel: the glass, the same as text, the LEDs, the link and the keypad.

import {announce, fill, find, make} from './dom.js';
import {Keypad} from './keypad.js';
import {lcdDraw} from './lcd.js';

/** @typedef {import('./api.js').Display} Display */

const LINKS = {up: 'Link up', down: 'Link down', unknown: 'Link unknown'};
const LED_COLOURS = ['off', 'green', 'red', 'amber'];
const WIDE_PIXELS = 160;
const SETTLE_MS = 400;

export class Panel {
    /** @type {Display | null} */
    #display = null;
    #roomCssPx = 0;
    #speech = 0;
    #resizes;

    /** @param {string} name */
    constructor(name) {
        const template = find(document, '#panel', HTMLTemplateElement);

        this.element = find(document.importNode(template.content, true), '.panel', HTMLElement);
        this.element.hidden = true;
        this.element.setAttribute('aria-label', `Display ${name}`);
        this.#part('h2').textContent = name;
        this.#part('.glass').setAttribute('aria-label', `Text on ${name}`);
        this.keypad = new Keypad(this.element, name, () => this.#speakSoon());
        // Drawing changes the glass's height, which an observer may not do in its own turn.
        this.#resizes = new ResizeObserver(([entry]) => {
            this.#roomCssPx = entry.contentRect.width;
            requestAnimationFrame(() => this.draw());
        });
        this.#resizes.observe(this.#part('.glass'));
    }

    remove() {
        this.#resizes.disconnect();
        this.element.remove();
    }

    /** @param {Display} display */
    show(display) {
        const types = new Set(display.devices.map(device => device.type));

        if (this.#display && this.#display.link !== display.link)
            announce(`${display.name}: ${LINKS[display.link]}`);
        this.#display = display;
        this.element.hidden = false;
        this.element.classList.toggle('wide', display.pixels.width > WIDE_PIXELS);
        this.element.classList.toggle('unlit', !display.backlight);
        fill(this.#part('.about'), [`${display.width} × ${display.height}`, ...types].join(' · '));
        this.#showText(display);
        this.#showLink(display);
        this.#showLeds(display);
        this.draw();
    }

    draw() {
        if (this.#display && this.#roomCssPx > 0)
            lcdDraw(find(this.element, 'canvas', HTMLCanvasElement), this.#display, this.#roomCssPx);
    }

    /** @param {string} selector */
    #part(selector) {
        return find(this.element, selector, HTMLElement);
    }

    /** @param {Display} display */
    #showText({rows, cursor, backlight}) {
        fill(this.#part('.rows'), ...rows.map(row => make('p', '', row)));
        fill(this.#part('.extras'), (cursor ? `Cursor at row ${cursor.y}, column ${cursor.x}. ` : '') +
                                    (backlight ? '' : 'Backlight off.'));
    }

    /** @param {Display} display */
    #showLink({link, devices}) {
        fill(this.#part('.link'), LINKS[link]);
        this.#part('.link').dataset.state = link;
        fill(this.#part('.faults'), ...devices.filter(device => device.link === 'down')
            .map(({name, detail}) => make('li', '', `${name} is down${detail && `: ${detail}`}`)));
    }

    /**
     * Bits 0-3 are the green halves from the top, and bits 4-7 the red.
     * @param {Display} display
     */
    #showLeds({leds, outputs}) {
        const colours = [0, 1, 2, 3].map(led => LED_COLOURS[(outputs >> led & 1) | (outputs >> led + 3 & 2)]);

        this.#part('.leds').hidden = !leds;
        this.#part('.leds').setAttribute('aria-label', `LEDs: ${colours.join(', ')}`);
        this.element.querySelectorAll('.leds i').forEach((led, index) => led.className = colours[index]);
    }

    /** Reads the glass out once, when the user's last key has had its effect. */
    #speakSoon() {
        clearTimeout(this.#speech);
        this.#speech = setTimeout(() => {
            const rows = this.#display?.rows.map(row => row.replace(/[█▒\s]+/g, ' ').trim()) ?? [];

            announce(rows.filter(Boolean).join('. '));
        }, SETTLE_MS);
    }
}
