#include "tests/support/usb.h"

#include <check.h>
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <sys/stat.h>
#include <unistd.h>

#define FOLDER "usb"

struct path usb_folder(void)
{
    return scratch_path(FOLDER);
}

static struct path label_next_path(void)
{
    struct path path;
    unsigned number = 0;

    do {
        char name[32];

        snprintf(name, sizeof name, FOLDER "/%u", number++);
        path = scratch_path(name);
    } while (access(path.text, F_OK) == 0);
    return path;
}

void usb_present(const char *link, struct usb_identity identity)
{
    struct path draft = scratch_unique_path("label");

    ck_assert(mkdir(usb_folder().text, 0700) == 0 || errno == EEXIST);
    /* Renamed into place, so that a running server never reads half of it. */
    file_write(draft.text, "%s\n%04x\n%04x\n%s\n", link, identity.vendor, identity.product,
               identity.serial ? identity.serial : "");
    ck_assert_int_eq(rename(draft.text, label_next_path().text), 0);
}

struct cfa_sim *usb_add_module(struct cfa_options options, struct usb_identity identity)
{
    struct path link = scratch_unique_path("panel");

    if (!options.link)
        options.link = link.text;

    struct cfa_sim *sim = cfa_sim_new(&options);

    ck_assert_ptr_nonnull(sim);
    usb_present(options.link, identity);
    return sim;
}

static void foreign_power_on(void *device)
{
    (void)device;
}

static void foreign_receive(void *device, const struct wire_byte *byte)
{
    (void)device, (void)byte;
}

struct line *usb_add_foreign(struct usb_identity identity)
{
    struct path link = scratch_unique_path("foreign");
    struct line *line = line_new(&(struct line_options){
        .link = link.text,
        .unpaced = true,
        .power_on = foreign_power_on,
        .receive = foreign_receive,
    });

    ck_assert(line && line_plug(line));
    usb_present(link.text, identity);
    return line;
}

struct path usb_port_name(struct line *line)
{
    struct path name = {0};

    ck_assert_int_gt(readlink(line_link(line), name.text, sizeof name.text - 1), 0);
    return name;
}

void usb_unplug(struct line *line)
{
    /* A terminal's number is not given out again while it is open: here, until the test ends. */
    ck_assert_int_ge(open(line_link(line), O_RDONLY | O_NOCTTY | O_CLOEXEC), 0);
    line_unplug(line);
}
