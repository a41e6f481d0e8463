/* The server's certificate and key, as a configuration names them. */
#ifndef SERVER_TLS_IDENTITY_H
#define SERVER_TLS_IDENTITY_H

#include "server/config/section.h"
#include "server/tls/engine.h"

/* All zero without TlsPort. */
struct tls_identity {
    const struct tls_engine *engine; /* lasts as long as the process */
    struct ssl_ctx_st *context;
};

/* Reads [server] and both files. Logs why if it fails; then there is nothing to clear. */
bool tls_identity_load(struct tls_identity *identity, const struct section *server,
                       const struct log *log);
void tls_identity_clear(struct tls_identity *identity);

#endif
