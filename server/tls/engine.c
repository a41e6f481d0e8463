#include "server/tls/engine.h"

#include <errno.h>
#include <event2/bufferevent.h>
#include <event2/bufferevent_ssl.h>
#include <openssl/err.h>
#include <openssl/pem.h>
#include <openssl/ssl.h>
#include <stdbool.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

/* OpenSSL's own callback would prompt on the terminal. */
static int refuse_passphrase(char *passphrase, int size, int is_writing, void *was_asked)
{
    (void)is_writing;
    memset(passphrase, 0, (size_t)size);
    if (was_asked)
        *(bool *)was_asked = true;
    return -1;
}

/* This and the next two give NULL, or what is wrong. Opening a pipe would stop the server. */
static const char *file_check(const char *path)
{
    struct stat status;

    if (stat(path, &status) != 0 || access(path, R_OK) != 0)
        return strerror(errno);
    return S_ISREG(status.st_mode) ? NULL : "it is not a regular file";
}

static const char *chain_use(SSL_CTX *context, const char *path)
{
    const char *problem = file_check(path);

    if (problem || SSL_CTX_use_certificate_chain_file(context, path) == 1)
        return problem;

    /* Such as a key that is too short. */
    unsigned long error = ERR_peek_error();
    if (ERR_GET_LIB(error) == ERR_LIB_SSL && ERR_reason_error_string(error))
        return ERR_reason_error_string(error);
    return "it is not a chain of certificates in PEM format";
}

static const char *key_use(SSL_CTX *context, const char *path)
{
    const char *problem = file_check(path);
    bool is_encrypted = false;

    if (problem)
        return problem;

    BIO *file = BIO_new_file(path, "r");
    EVP_PKEY *key =
        file ? PEM_read_bio_PrivateKey(file, NULL, refuse_passphrase, &is_encrypted) : NULL;

    if (!key)
        problem = is_encrypted ? "it is encrypted, and the server cannot ask for a passphrase"
                               : "it holds no private key in PEM format";
    else if (SSL_CTX_use_PrivateKey(context, key) != 1 || SSL_CTX_check_private_key(context) != 1)
        problem = "it is not the key of the first certificate in TlsCertificate";
    EVP_PKEY_free(key);
    BIO_free(file);
    return problem;
}

static void context_configure(SSL_CTX *context)
{
    /* The system's policy may ask for more. */
    if (SSL_CTX_get_min_proto_version(context) < TLS1_2_VERSION)
        SSL_CTX_set_min_proto_version(context, TLS1_2_VERSION);
    SSL_CTX_set_default_passwd_cb(context, refuse_passphrase);
    SSL_CTX_set_mode(context, SSL_MODE_RELEASE_BUFFERS);

    /* Connections are long, so resuming one would save little, and a cache would grow. */
    SSL_CTX_set_options(context, SSL_OP_NO_RENEGOTIATION | SSL_OP_NO_TICKET);
    SSL_CTX_set_session_cache_mode(context, SSL_SESS_CACHE_OFF);
    SSL_CTX_set_num_tickets(context, 0);
}

static SSL_CTX *context_new(const char *certificate_path, const char *key_path, char *error,
                            size_t error_size)
{
    SSL_CTX *context = SSL_CTX_new(TLS_server_method());
    const char *problem;

    ERR_clear_error();
    if (!context) {
        snprintf(error, error_size, "cannot set up OpenSSL: check its configuration");
        return NULL;
    }
    context_configure(context);
    problem = chain_use(context, certificate_path);
    if (problem) {
        snprintf(error, error_size, "cannot use TlsCertificate %s: %s", certificate_path, problem);
    } else {
        problem = key_use(context, key_path);
        if (!problem)
            return context;
        snprintf(error, error_size, "cannot use TlsKey %s: %s", key_path, problem);
    }
    ERR_clear_error();
    SSL_CTX_free(context);
    return NULL;
}

static struct bufferevent *session_new(SSL_CTX *context, struct event_base *events, int fd)
{
    SSL *ssl = SSL_new(context);

    /* Unless callbacks are deferred, the end of input is reported ahead of its last bytes. */
    return ssl ? bufferevent_openssl_socket_new(events, fd, ssl, BUFFEREVENT_SSL_ACCEPTING,
                                                BEV_OPT_CLOSE_ON_FREE | BEV_OPT_DEFER_CALLBACKS)
               : NULL;
}

static void session_finish(struct bufferevent *session)
{
    SSL_shutdown(bufferevent_openssl_get_ssl(session));
    ERR_clear_error();
}

static const char *session_error(struct bufferevent *session)
{
    unsigned long error;

    while ((error = bufferevent_get_openssl_error(session)) != 0)
        if (ERR_GET_LIB(error) == ERR_LIB_SSL && ERR_reason_error_string(error))
            return ERR_reason_error_string(error);
    return "the connection was closed";
}

const struct tls_engine bezeld_tls_engine = {
    .version = PACKAGE_VERSION,
    .context_new = context_new,
    .context_free = SSL_CTX_free,
    .session_new = session_new,
    .session_finish = session_finish,
    .session_error = session_error,
};
