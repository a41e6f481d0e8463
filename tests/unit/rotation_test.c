/* Whose turn it is, and where keys go. */
#include "tests/unit/story.h"

TEST(screens_rotate_in_the_order_added_each_for_its_duration)
{
    story_begin(20, 4, "WaitTime=2");
    struct actor *client = actor_join();

    expect_reply(client, "screen_add a\nscreen_add b\nscreen_add c\nscreen_set b -duration 4",
                 "success\nsuccess\nsuccess\nsuccess\nlisten a");
    story_wait(1999);
    expect_heard(client, "");
    story_wait(1);
    expect_heard(client, "ignore a\nlisten b");
    story_wait(500);
    expect_heard(client, "ignore b\nlisten c");
    story_wait(2000);
    expect_heard(client, "ignore c\nlisten a");
    story_end();
}

TEST(a_lone_still_screen_needs_no_timer)
{
    story_begin(20, 4, "");
    actor_do(actor_join_with_screen(),
             "widget_add s w scroller\nwidget_set s w 1 9 5 9 h 1 {off the glass}\n"
             "widget_add s t title\nwidget_set s t fits");
    ck_assert(story_is_still());
    story_end();
}

TEST(a_higher_priority_takes_over_at_once_and_hands_back)
{
    story_begin(20, 4, "WaitTime=2");
    struct actor *low = actor_join();
    struct actor *high = actor_join();

    actor_do(low, "screen_add a\nscreen_add b");
    story_wait(2000);
    actor_hear(low);
    expect_reply(high, "screen_add x\nscreen_set x -priority alert", "success\nsuccess\nlisten x");
    expect_heard(low, "ignore b");
    actor_do(high, "screen_add y\nscreen_set y -priority alert");
    story_wait(60000);
    expect_heard(high, "");
    actor_leave(high);
    expect_heard(low, "listen b");
    story_end();
}

static const struct {
    const char *lower, *higher;
} ranks[] = {{"hidden", "background"},
             {"background", "info"},
             {"info", "foreground"},
             {"foreground", "alert"},
             {"alert", "input"},
             {"192", "191"},
             {"65", "64"}};

TEST_EACH(priorities_rank_as_named_and_numbered, ranks)
{
    story_begin(20, 4, "");
    struct actor *client = actor_join();

    ck_assert_str_eq(actor_send(client,
                                "screen_add a\nscreen_set a -priority %s\n"
                                "screen_add b\nscreen_set b -priority %s",
                                ranks[_i].lower, ranks[_i].higher),
                     "success\nsuccess\nsuccess\nsuccess\nlisten b");
    story_wait(60000);
    expect_heard(client, "");
    story_end();
}

TEST(a_timeout_counts_only_time_on_the_glass)
{
    story_begin(20, 4, "WaitTime=1");
    struct actor *client = actor_join();

    actor_do(client, "screen_add a\nscreen_add b\nscreen_set b -timeout 12");
    story_wait(3499);
    expect_heard(client, "ignore a\nlisten b\nignore b\nlisten a\nignore a\nlisten b");
    story_wait(1);
    expect_heard(client, "ignore b\nlisten a");
    expect_reply(client, "screen_del b", "huh? unknown screen \"b\"");
    story_end();
}

TEST(unreserved_keys_hold_and_step)
{
    story_begin(20, 2, "");
    struct actor *client = actor_join();

    actor_do(client, "screen_add a\nscreen_add b\nscreen_add c");
    story_press("Enter");
    expect_row(2, "              | Hold");
    story_wait(60000);
    expect_row(2, "");
    expect_heard(client, "");
    story_press("Left Right Right");
    expect_heard(client, "ignore a\nlisten c\nignore c\nlisten a\nignore a\nlisten b");
    story_press("Enter");
    story_wait(4000);
    expect_heard(client, "ignore b\nlisten c");
    story_end();
}

TEST(a_shared_key_follows_the_glass_and_an_exclusive_one_does_not)
{
    story_begin(20, 4, "");
    struct actor *shown = actor_join_with_screen();
    struct actor *waiting = actor_join_with_screen();

    expect_reply(shown, "client_add_key A B", "success");
    expect_reply(waiting, "client_add_key A\nclient_add_key X -exclusively", "success\nsuccess");
    expect_reply(shown, "client_add_key Y X", "huh? key \"X\" is reserved by another client");
    expect_reply(shown, "client_add_key -exclusively A",
                 "huh? key \"A\" is reserved by another client");
    story_press("A X Y");
    expect_heard(shown, "key A");
    expect_heard(waiting, "key X");

    actor_do(shown, "key_add s X B\nkey_del s B\nclient_del_key A");
    story_press("A X B");
    expect_heard(shown, "key X s\nkey B");
    actor_leave(waiting);
    expect_reply(shown, "client_add_key -exclusively X A", "success");
    story_end();
}

TEST_ROUNDS(the_backlight_is_the_servers_then_the_clients_then_the_screens, 2)
{
    story_begin(20, 4, _i ? "Backlight=off" : "");
    struct actor *client = actor_join_with_screen();

    actor_do(client, "screen_set s -backlight off");
    ck_assert(!story_frame()->backlight);
    actor_do(client, "backlight on");
    ck_assert(story_frame()->backlight == !_i);
    actor_do(client, "backlight toggle");
    ck_assert(!story_frame()->backlight);
    story_end();
}

TEST(a_blinking_backlight_goes_out_for_a_moment)
{
    story_begin(20, 4, "");
    actor_do(actor_join_with_screen(), "backlight blink");
    story_wait(1749);
    ck_assert(story_frame()->backlight);
    story_wait(1);
    ck_assert(!story_frame()->backlight);
    story_wait(250);
    ck_assert(story_frame()->backlight);
    story_end();
}

TEST(the_heart_beats_until_the_screen_stops_it)
{
    story_begin(4, 1, "Heartbeat=open");
    ck_assert(story_is_still());
    struct actor *client = actor_join_with_screen();

    expect_row(1, "   ♥");
    story_wait(500);
    expect_row(1, "   ♡");
    actor_do(client, "screen_set s -heartbeat off");
    expect_row(1, "");
    ck_assert(story_is_still());
    story_end();
}

TEST(cursor_and_outputs_reach_the_frame)
{
    story_begin(20, 4, "");
    actor_do(actor_join_with_screen(),
             "screen_set s -cursor under -cursor_x 3 -cursor_y 4\noutput 0x21");
    ck_assert_int_eq(story_frame()->cursor, BEZEL_CURSOR_UNDERLINE);
    ck_assert_int_eq(story_frame()->cursor_x, 2);
    ck_assert_int_eq(story_frame()->cursor_y, 3);
    ck_assert_uint_eq(story_frame()->outputs, 0x21);
    story_end();
}

TEST(the_scroll_keys_take_over_a_tall_screen)
{
    story_begin(10, 1, "");
    actor_do(actor_join_with_screen(),
             "screen_set s -hgt 3\nwidget_add s w string\nwidget_set s w 1 3 last");
    story_press("Down Down Down");
    expect_row(1, "last");
    ck_assert(story_is_still());
    story_press("Up");
    expect_row(1, "");
    story_end();
}

TEST(hello_shows_until_the_first_client_and_the_server_screen_takes_its_turn)
{
    story_begin(16, 3, "ServerScreen=on\nHello=\" Good\"\nHello=morning");
    expect_rows(" Good|morning|");
    struct actor *client = actor_join_with_screen();

    expect_rows("██ Bezel ███████|Clients: 1|Screens: 1");
    story_wait(4000);
    expect_heard(client, "listen s");
    story_end();
}

TEST(protocol_0_4_is_announced_and_answers_for_each_key)
{
    story_begin(16, 2, "Protocol=0.4");
    expect_reply(actor_connect(), "hello\nclient_add_key A B",
                 "connect LCDproc 0.5.9-bezel protocol 0.4 lcd wid 16 hgt 2 cellwid 5 cellhgt 8\n"
                 "success\nsuccess");
    story_end();
}
