// A display's pixels on a canvas. Each is a whole number of the screen's own, so none is blurred.
// The canvas is clear where there is no pixel: the glass behind it is the style sheet's.

/** @typedef {import('./api.js').Display} Display */

const PITCH_MAX_CSS_PX = 7;
const INK = {on: '#f4f9ff', off: '#6f80a8'}; // by the backlight
const UNLIT = {on: 'rgba(0, 10, 70, 0.15)', off: 'rgba(0, 0, 0, 0.22)'};

/**
 * Whether the cursor turns this pixel over (a block) or lights it (an underline).
 * @param {Display} display
 * @param {number} x
 * @param {number} y
 * @param {boolean} lit
 */
function withCursor({cursor, pixels}, x, y, lit) {
    if (!cursor || Math.floor(x / pixels.cell_width) !== cursor.x - 1 ||
        Math.floor(y / pixels.cell_height) !== cursor.y - 1)
        return lit;
    if (cursor.style === 'block')
        return !lit;
    return lit || y % pixels.cell_height === pixels.cell_height - (pixels.gapless ? 1 : 2);
}

/**
 * @param {HTMLCanvasElement} canvas
 * @param {Display} display
 * @param {number} roomCssPx The width that it may take.
 */
export function lcdDraw(canvas, display, roomCssPx) {
    const {width, height, cell_width, cell_height, gapless} = display.pixels;
    const bytes = atob(display.pixels.bits);
    const stride = Math.ceil(width / 8);
    const margin = gapless ? 0 : 1; // the gap after the last cell
    const pitchCssPx = Math.min(roomCssPx / (width - margin), PITCH_MAX_CSS_PX);
    const pitch = Math.max(1, Math.floor(pitchCssPx * devicePixelRatio));
    const dot = pitch < 4 ? pitch : pitch - Math.max(1, Math.round(pitch / 9));
    const light = display.backlight ? 'on' : 'off';

    canvas.width = (width - margin) * pitch;
    canvas.height = (height - margin) * pitch;
    canvas.style.width = `${canvas.width / devicePixelRatio}px`;

    const context = canvas.getContext('2d');
    if (!context)
        return;
    for (const wanted of [false, true]) {
        context.fillStyle = (wanted ? INK : UNLIT)[light];
        for (let y = 0; y < height; y++) {
            for (let x = 0; x < width; x++) {
                const inGap = !gapless && ((x + 1) % cell_width === 0 || (y + 1) % cell_height === 0);
                const lit = (bytes.charCodeAt(y * stride + (x >> 3)) & (0x80 >> (x & 7))) !== 0;

                if (!inGap && withCursor(display, x, y, lit) === wanted)
                    context.fillRect(x * pitch, y * pitch, dot, dot);
            }
        }
    }
}
