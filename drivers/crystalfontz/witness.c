#include "drivers/crystalfontz/witness.h"

#include "protocol/crystalfontz/command.h"

/* A controller with cells five pixels wide need not keep the other bits. */
#define KEPT_BITS 0x1FU

struct glyph cf_witness_mark(uint16_t seed)
{
    struct glyph mark;

    for (int y = 0; y < CF_GLYPH_ROWS; y++)
        mark.rows[y] = (uint8_t)(y << 2 | (seed >> 2 * y & 3));
    return mark;
}

void cf_witness_note_written(struct cf_witness *witness, int slot)
{
    uint64_t bit = glyph_slot_bit(slot);

    witness->sworn &= ~bit;
    if (!witness->sworn)
        witness->sworn = bit;
    witness->written |= bit;
}

bool cf_witness_depends_on(const struct cf_witness *witness, int slot)
{
    return witness->sworn == glyph_slot_bit(slot) && witness->written != witness->sworn;
}

/* A boot state may well hold a bar or a block. The more varied a glyph, the less likely it is. */
static int glyph_count_different_rows(const struct glyph *glyph)
{
    unsigned seen = 0;

    for (int y = 0; y < CF_GLYPH_ROWS; y++)
        seen |= 1U << (glyph->rows[y] & KEPT_BITS);
    return __builtin_popcount(seen);
}

bool cf_witness_ask(const struct cf_witness *witness, const struct glyph_cache *cache,
                    struct cf_packet *question)
{
    int best = 0;

    for (int slot = 0; slot < CF_GLYPH_SLOTS; slot++) {
        if (!(witness->sworn & glyph_slot_bit(slot)))
            continue;

        int variety = glyph_count_different_rows(glyph_cache_held(cache, slot));
        if (variety > best) {
            best = variety;
            *question =
                CF_PACKET(CF_READ_MEMORY, (uint8_t)(CF_GLYPH_ADDRESS + slot * CF_GLYPH_ROWS));
        }
    }
    return best > 0;
}

bool cf_witness_hear(struct cf_witness *witness, const struct glyph_cache *cache,
                     const struct cf_packet *question, const struct cf_packet *reply)
{
    if (cf_packet_kind(reply) != CF_KIND_ANSWER || reply->length < CF_GLYPH_ROWS)
        return false;

    const struct glyph *held =
        glyph_cache_held(cache, (question->data[0] - CF_GLYPH_ADDRESS) / CF_GLYPH_ROWS);
    /* The address comes first, except from firmware before 1.9. */
    const uint8_t *rows = reply->data + (reply->length > CF_GLYPH_ROWS);

    for (int y = 0; y < CF_GLYPH_ROWS; y++) {
        if ((rows[y] ^ held->rows[y]) & KEPT_BITS)
            return false;
    }
    witness->sworn = witness->written;
    return true;
}
