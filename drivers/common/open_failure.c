#include "drivers/common/open_failure.h"

#include <errno.h>
#include <grp.h>
#include <pwd.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

void open_failure_describe(const char *path, const char *kind, int cause, char *error,
                           size_t error_size)
{
    struct stat status;

    if (cause == ENOTTY) {
        snprintf(error, error_size, "%s is not %s", path, kind);
    } else if (cause == EACCES && stat(path, &status) == 0) {
        const struct passwd *user = getpwuid(geteuid());
        const struct group *group = getgrgid(status.st_gid);

        snprintf(error, error_size,
                 "cannot open %s: permission denied to user %s; the device has group %s and mode "
                 "%04o",
                 path, user ? user->pw_name : "(unnamed)", group ? group->gr_name : "(unnamed)",
                 (unsigned)status.st_mode & 0777);
    } else {
        snprintf(error, error_size, "cannot open %s: %s", path, strerror(cause));
    }
}
