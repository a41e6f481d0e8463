#include "server/web/form.h"

#include <event2/buffer.h>
#include <stdlib.h>
#include <string.h>

static char *keep_if_whole(char *text, size_t size)
{
    if (text && strlen(text) == size)
        return text;
    free(text);
    return NULL;
}

char *form_decode(const char *encoded, size_t length, bool plus_is_space)
{
    char *part = strndup(encoded, length);
    size_t size = 0;
    char *decoded = part ? evhttp_uridecode(part, plus_is_space, &size) : NULL;

    free(part);
    return keep_if_whole(decoded, size);
}

static bool read_pair(const char *pair, size_t length, json_t *fields)
{
    size_t name_length = strcspn(pair, "=&");
    size_t value_start = name_length + (name_length < length);
    char *name = form_decode(pair, name_length, true);
    char *value = form_decode(pair + value_start, length - value_start, true);
    bool good =
        name && value && json_object_set_new_nocheck(fields, name, json_string_nocheck(value)) == 0;

    free(name);
    free(value);
    return good;
}

/* evhttp's own parser would cut a value at %00 without a word. */
bool form_read(const char *encoded, json_t *fields)
{
    while (*encoded) {
        size_t length = strcspn(encoded, "&");

        if (length > 0 && !read_pair(encoded, length, fields))
            return false;
        encoded += length + (encoded[length] == '&');
    }
    return true;
}

char *form_copy_body(struct evhttp_request *request)
{
    struct evbuffer *body = evhttp_request_get_input_buffer(request);
    size_t size = evbuffer_get_length(body);
    char *text = calloc(1, size + 1);

    if (text)
        evbuffer_copyout(body, text, size);
    return keep_if_whole(text, size);
}
