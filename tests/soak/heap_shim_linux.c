/* Preloaded into the server, this answers each message on the descriptor BEZEL_SHIM_HEAP with the
 * bytes that are allocated. The resident size would hide a small leak behind the last flood. */
#include <malloc.h>
#include <pthread.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#ifdef __SANITIZE_ADDRESS__
size_t allocated_bytes(void) __asm__("__sanitizer_get_current_allocated_bytes");
#else
static size_t allocated_bytes(void)
{
    struct mallinfo2 heap = mallinfo2();

    return heap.uordblks + heap.hblkhd;
}
#endif

static void *serve(void *number)
{
    int fd = (int)strtol(number, NULL, 10);
    char question;

    while (read(fd, &question, 1) == 1 &&
           write(fd, &(size_t){allocated_bytes()}, sizeof(size_t)) > 0)
        continue;
    return NULL;
}

__attribute__((constructor)) static void start(void)
{
    char *number = getenv("BEZEL_SHIM_HEAP");
    sigset_t all, before;
    pthread_t thread;

    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &before);
    if (number && pthread_create(&thread, NULL, serve, number) == 0)
        pthread_detach(thread);
    pthread_sigmask(SIG_SETMASK, &before, NULL);
}
