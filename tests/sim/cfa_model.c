#include "tests/sim/cfa_model.h"

/* Circled digits stand for the custom glyphs, and U+FFFD for a shape that has no code point. */
static const char *const rom_635[16] = {
    /* 00 */ "⓪①②③④⑤⑥⑦⓪①②③④⑤⑥⑦",
    /* 10 */ "▶◀⏫⏬«»↖↗↙↘▲▼↵^ˇ█",
    /* 20 */ " !\"#¤%&'()*+,-./",
    /* 30 */ "0123456789:;<=>?",
    /* 40 */ "¡ABCDEFGHIJKLMNO",
    /* 50 */ "PQRSTUVWXYZÄÖÑÜ§",
    /* 60 */ "¿abcdefghijklmno",
    /* 70 */ "pqrstuvwxyzäöñüà",
    /* 80 */ "°¹²³⁴⁵⁶⁷⁸⁹½¼±≥≤µ",
    /* 90 */ "♪♫🔔♥◆���“”��αεδ∞",
    /* A0 */ "@£$¥èéùìòÇ�Øø�Åå",
    /* B0 */ "�¢ΦτλΩπΨΣΘΞ●ÆæßÉ",
    /* C0 */ "ΓΛΠΥ_ÈÊêçğ�şİı~◇",
    /* D0 */ "■����ƒ▉▊▋▍▎₧□·↑→",
    /* E0 */ "↓←ÁÍÓÚÝáíóúýÔôŮů",
    /* F0 */ "ČĚŘŠŽčěřšž[\\]{|}",
};

const struct cfa_model cfa_model_635 = {
    .version = "CFA635:h1.1,v1.6",
    .columns = 20,
    .rows = 4,
    .baud = 115200,
    .max_contrast = 254,
    .boot_contrast = 95,
    .rom = rom_635,
    .boot_screen = {"*** Crystalfontz ***", "*      CFA635      *", "*    h1.1, v1.6    *",
                    "********************"},
};

const struct cfa_model cfa_model_xes635 = {
    .version = "XES635:h1.5,u2.1",
    .columns = 20,
    .rows = 4,
    .baud = 115200,
    .max_contrast = 254,
    .boot_contrast = 120,
    .keypad_backlight = true,
    .rom = rom_635,
    .boot_screen = {"*** Crystalfontz ***", "*      XES635      *", "*    h1.5, u2.1    *",
                    "********************"},
};
