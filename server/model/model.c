#include "server/model/model.h"

#include "server/model/stage.h"

#include <strings.h>

void model_init(struct model *model)
{
    *model = (struct model){0};
    model->own_budget.memory_limit = SIZE_MAX;
    for (int kind = 0; kind < RESOURCE_COUNT; kind++)
        model->own_budget.limit[kind] = SIZE_MAX;
    model->own_account.budget = &model->own_budget;
    TAILQ_INIT(&model->stages);
    TAILQ_INIT(&model->clients);
    TAILQ_INIT(&model->sensors);
}

struct stage *model_find_stage(const struct model *model, const char *name)
{
    struct stage *stage;

    if (!name)
        return TAILQ_FIRST(&model->stages);
    TAILQ_FOREACH (stage, &model->stages, link)
        if (strcasecmp(stage->name, name) == 0)
            return stage;
    return NULL;
}

void model_make_default(struct model *model, struct stage *stage)
{
    TAILQ_REMOVE(&model->stages, stage, link);
    TAILQ_INSERT_HEAD(&model->stages, stage, link);
}

size_t model_count_clients(const struct model *model)
{
    const struct stage *stage;
    size_t count = 0;

    TAILQ_FOREACH (stage, &model->stages, link)
        count += stage->client_count;
    return count;
}
