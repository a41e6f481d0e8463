/* All that the server needs of OpenSSL. It is a module, loaded only for TlsPort, because merely
 * linking OpenSSL costs nearly half a mebibyte of private memory. */
#ifndef SERVER_TLS_ENGINE_H
#define SERVER_TLS_ENGINE_H

#include <stddef.h>

/* No driver's file is named like this. */
#define TLS_ENGINE_FILE "bezeld-tls.so"

struct bufferevent;
struct event_base;
struct ssl_ctx_st;

struct tls_engine {
    const char *version; /* of Bezel; it stays the first member */

    /* NULL, with the cause in `error`. */
    struct ssl_ctx_st *(*context_new)(const char *certificate_path, const char *key_path,
                                      char *error, size_t error_size);

    /* Its sessions live on. */
    void (*context_free)(struct ssl_ctx_st *context);

    /* Starts a handshake, with deferred callbacks. Takes over the socket, unless it gives NULL. */
    struct bufferevent *(*session_new)(struct ssl_ctx_st *context, struct event_base *events,
                                       int fd);

    /* Tells the peer that nothing more will be sent. */
    void (*session_finish)(struct bufferevent *session);

    const char *(*session_error)(struct bufferevent *session);
};

extern const struct tls_engine bezeld_tls_engine;

#endif
