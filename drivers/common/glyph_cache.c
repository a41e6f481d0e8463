#include "drivers/common/glyph_cache.h"

#include <stdlib.h>

/* Beyond this, more cells make a glyph no worthier: a long bar must not crowd out a word. */
#define CELLS_COUNTED_MAX 4
#define PARKED UINT64_MAX

struct slot {
    struct glyph held, planned;
    bool is_held, is_planned;
    uint64_t last_plan; /* the last one to use `held`, or PARKED */
};

/* A glyph that the frame needs, however many cells it fills. */
struct claim {
    struct glyph glyph;
    enum glyph_loss loss;
    int cells;
    bool was_planned;
    const struct claim *shown_as; /* itself, a bar one step away, or NULL for the ROM */
    int slot;
};

struct glyph_cache {
    struct glyph_panel panel;
    int width, height, slot_count;
    uint64_t plans;
    struct slot slots[GLYPH_SLOTS_MAX];
    int claim_count;
    struct claim claims[]; /* room for one a cell */
};

struct glyph_cache *glyph_cache_new(const struct glyph_panel *panel, int slot_count, int width,
                                    int height)
{
    size_t cells = (size_t)width * (size_t)height;
    struct glyph_cache *cache = calloc(1, sizeof *cache + cells * sizeof(struct claim));

    if (!cache)
        return NULL;
    cache->panel = *panel;
    cache->width = width;
    cache->height = height;
    cache->slot_count = slot_count < GLYPH_SLOTS_MAX ? slot_count : GLYPH_SLOTS_MAX;
    return cache;
}

void glyph_cache_free(struct glyph_cache *cache)
{
    free(cache);
}

static bool slot_holds(const struct slot *slot, const struct glyph *glyph)
{
    return slot->is_held && glyph_equals(&slot->held, glyph);
}

static bool cache_plans_for(const struct glyph_cache *cache, const struct glyph *glyph)
{
    for (int i = 0; i < cache->slot_count; i++) {
        if (cache->slots[i].is_planned && glyph_equals(&cache->slots[i].planned, glyph))
            return true;
    }
    return false;
}

/* Returns the claim's index. */
static int cache_claim(struct glyph_cache *cache, const struct glyph_need *need)
{
    int index = 0;

    while (index < cache->claim_count && !glyph_equals(&cache->claims[index].glyph, &need->glyph))
        index++;

    struct claim *claim = &cache->claims[index];
    if (index == cache->claim_count) {
        cache->claim_count++;
        *claim = (struct claim){
            .glyph = need->glyph,
            .was_planned = cache_plans_for(cache, &need->glyph),
            .slot = GLYPH_NO_SLOT,
        };
    }
    if (need->loss > claim->loss)
        claim->loss = need->loss;
    if (claim->cells < CELLS_COUNTED_MAX)
        claim->cells++;
    return index;
}

static int claim_worth(const struct claim *claim)
{
    return (int)claim->loss * (1 + claim->cells) * (claim->was_planned ? 3 : 2);
}

/* Grants the worthiest claim left. Bars one step from it can borrow its glyph and so lose worth,
 * which spreads scarce slots over a graph's whole range. */
static void cache_grant_next(struct glyph_cache *cache)
{
    struct claim *end = cache->claims + cache->claim_count;
    struct claim *best = cache->claims;

    for (struct claim *claim = cache->claims; claim < end; claim++) {
        if (claim_worth(claim) > claim_worth(best))
            best = claim;
    }
    best->shown_as = best;
    best->loss = GLYPH_LOSS_NONE;
    for (struct claim *claim = cache->claims; claim < end; claim++) {
        if (!claim->shown_as && glyph_is_step_from(&claim->glyph, &best->glyph)) {
            claim->shown_as = best;
            claim->loss = GLYPH_LOSS_STEP;
        }
    }
}

/* The slot that has gone unused the longest, outside the plan and `excluded`. */
static int cache_find_spare(const struct glyph_cache *cache, uint64_t excluded)
{
    int best = GLYPH_NO_SLOT;

    for (int i = 0; i < cache->slot_count; i++) {
        if (cache->slots[i].is_planned || (excluded & glyph_slot_bit(i)))
            continue;
        if (best == GLYPH_NO_SLOT || cache->slots[i].last_plan < cache->slots[best].last_plan)
            best = i;
    }
    return best;
}

static int cache_find_holder(const struct glyph_cache *cache, const struct glyph *glyph)
{
    for (int i = 0; i < cache->slot_count; i++) {
        if (slot_holds(&cache->slots[i], glyph))
            return i;
    }
    return GLYPH_NO_SLOT;
}

static void cache_seat(struct glyph_cache *cache, struct claim *claim, int index)
{
    if (index == GLYPH_NO_SLOT)
        return;

    struct slot *slot = &cache->slots[index];
    claim->slot = index;
    slot->planned = claim->glyph;
    slot->is_planned = true;
    if (slot_holds(slot, &claim->glyph))
        slot->last_plan = cache->plans;
}

static void cache_seat_granted(struct glyph_cache *cache, uint64_t visible)
{
    struct claim *end = cache->claims + cache->claim_count;

    for (int i = 0; i < cache->slot_count; i++)
        cache->slots[i].is_planned = false;
    for (struct claim *claim = cache->claims; claim < end; claim++) {
        if (claim->shown_as == claim)
            cache_seat(cache, claim, cache_find_holder(cache, &claim->glyph));
    }
    for (struct claim *claim = cache->claims; claim < end; claim++) {
        if (claim->shown_as != claim || claim->slot != GLYPH_NO_SLOT)
            continue;

        int hidden = cache_find_spare(cache, visible);
        cache_seat(cache, claim, hidden != GLYPH_NO_SLOT ? hidden : cache_find_spare(cache, 0));
    }
}

void glyph_cache_plan(struct glyph_cache *cache, const struct bezel_frame *frame, uint64_t visible,
                      struct glyph_choice *choices)
{
    int cells = cache->width * cache->height;

    cache->plans++;
    cache->claim_count = 0;
    /* Until the claims are seated, a choice's `slot` is the index of its claim. */
    for (int i = 0; i < cells; i++) {
        struct bezel_cell cell = bezel_frame_cell(frame, i % cache->width, i / cache->width);
        struct glyph_need need = glyph_need_of(&cache->panel, &cell);

        choices[i].rom_code = need.rom_code;
        choices[i].slot = need.loss == GLYPH_LOSS_NONE ? GLYPH_NO_SLOT : cache_claim(cache, &need);
    }
    for (int i = 0; i < cache->slot_count && i < cache->claim_count; i++)
        cache_grant_next(cache);
    cache_seat_granted(cache, visible);
    for (int i = 0; i < cells; i++) {
        if (choices[i].slot == GLYPH_NO_SLOT)
            continue;

        const struct claim *shown_as = cache->claims[choices[i].slot].shown_as;
        choices[i].slot = shown_as ? shown_as->slot : GLYPH_NO_SLOT;
    }
}

uint64_t glyph_cache_pending(const struct glyph_cache *cache)
{
    uint64_t pending = 0;

    for (int i = 0; i < cache->slot_count; i++) {
        const struct slot *slot = &cache->slots[i];

        if (slot->is_planned && !slot_holds(slot, &slot->planned))
            pending |= glyph_slot_bit(i);
    }
    return pending;
}

void glyph_cache_load(struct glyph_cache *cache, int slot)
{
    cache->slots[slot].held = cache->slots[slot].planned;
    cache->slots[slot].is_held = true;
    cache->slots[slot].last_plan = cache->plans;
}

const struct glyph *glyph_cache_held(const struct glyph_cache *cache, int slot)
{
    return cache->slots[slot].is_held ? &cache->slots[slot].held : NULL;
}

int glyph_cache_park(struct glyph_cache *cache, const struct glyph *glyph, uint64_t visible)
{
    int slot = cache_find_spare(cache, visible);

    if (slot != GLYPH_NO_SLOT)
        cache->slots[slot] = (struct slot){.held = *glyph, .is_held = true, .last_plan = PARKED};
    return slot;
}
