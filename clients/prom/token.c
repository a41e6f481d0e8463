#include "clients/prom/token.h"

#include <errno.h>
#include <fcntl.h>
#include <string.h>
#include <unistd.h>

#define BYTE_ORDER_MARK "\xEF\xBB\xBF"
#define SPACES " \t\r\n"

const char *token_read(struct token *token, const char *path)
{
    char bytes[sizeof token->text];
    int fd = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    ssize_t size = fd < 0 ? -1 : read(fd, bytes, sizeof bytes);
    int error = errno;

    *token->text = '\0';
    if (fd >= 0)
        close(fd);
    if (size < 0)
        return strerror(error);
    if (size > TOKEN_FILE_BYTES_MAX)
        return "it is over the limit of 8 KiB";
    bytes[size] = '\0';

    const char *start = bytes;
    if (strncmp(start, BYTE_ORDER_MARK, strlen(BYTE_ORDER_MARK)) == 0)
        start += strlen(BYTE_ORDER_MARK);
    start += strspn(start, SPACES);

    const char *end = start;
    while (*end > ' ' && *end <= '~')
        end++;
    if (end == start || end + strspn(end, SPACES) != bytes + size)
        return "it must hold one word of printable ASCII";
    memcpy(token->text, start, (size_t)(end - start));
    token->text[end - start] = '\0';
    return NULL;
}

void token_hide(const struct token *token, char *text)
{
    size_t length = strlen(token->text);

    for (; length > 0 && (text = strstr(text, token->text)); text += length)
        memset(text, '*', length);
}
