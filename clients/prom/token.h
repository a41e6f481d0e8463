/* The bearer token for Prometheus. */
#ifndef CLIENTS_PROM_TOKEN_H
#define CLIENTS_PROM_TOKEN_H

#define TOKEN_FILE_BYTES_MAX 8192

struct token {
    char text[TOKEN_FILE_BYTES_MAX + 1];
};

/* Returns NULL, or what is wrong in words that hold nothing of the file. */
const char *token_read(struct token *token, const char *path);

/* Overwrites the token wherever a text holds it: a proxy may quote what it refuses. */
void token_hide(const struct token *token, char *text);

#endif
