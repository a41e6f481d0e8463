/* Screens without a client: messages, screens that linger, and wills. */
#include "tests/unit/story.h"

#include <string.h>

static void say(const char *line)
{
    struct actor *script = actor_connect();

    expect_reply(script, line, "success");
    actor_leave(script);
}

static const char *const looks[][2] = {
    {"say Backup done", "|    Backup done||"},
    {"say It's 5\" {wide", "|   It's 5\" {wide||"},
    {"say \"a \\\"b\\\"\"", "|       a \"b\"||"},
    {"say -5 outside", "|     -5 outside||"},
    {"say -- -id x", "|       -id x||"},
    {"say {-id}", "|        -id||"},
    {"say C:\\new", "|       C:\\new||"},
    {"say The quick brown fox jumps over it", "|The quick brown fox|   jumps over it|"},
    {"say 1234567890123456789012 é", "|12345678901234567890|        12 é|"},
    {"say {one\\n\\n  three\\n}", "one||  three|"},
    {"say -title Mail Two new", "██ Mail ████████████||      Two new|"},
};

TEST_EACH(a_message_is_the_rest_of_its_line_wrapped_at_words, looks)
{
    story_begin(20, 4, "");
    say(looks[_i][0]);
    expect_rows(looks[_i][1]);
    story_end();
}

TEST(a_message_outlives_its_connection_by_ten_seconds)
{
    story_begin(8, 1, "");
    say("say Finished");
    story_wait(9999);
    expect_rows("Finished");
    story_wait(1);
    expect_rows("");
    ck_assert(story_is_still());
    story_end();
}

TEST(a_long_message_scrolls_and_rests_at_each_end)
{
    static const char *const seconds[] = {"aaa|bbb", "aaa|bbb", "bbb|ccc",
                                          "ccc|ddd", "ccc|ddd", "aaa|bbb"};

    story_begin(4, 2, "");
    say("say aaa bbb ccc ddd");
    for (size_t i = 0; i < COUNT_OF(seconds); i++, story_wait(1000))
        expect_rows(seconds[i]);
    story_end();
}

TEST(the_same_id_replaces_and_a_message_for_0_stays_until_unsaid)
{
    story_begin(3, 1, "");
    say("say -id job -for 1 one");
    say("say -id job -for 0 two");
    ck_assert(!story_is_still());
    story_wait(86400000);
    expect_rows("two");
    say("unsay job");
    expect_rows("");
    expect_reply(actor_connect(), "unsay job", "huh? no message has the id \"job\"");
    story_end();
}

TEST(a_new_message_shows_at_once_but_a_renewed_one_waits_its_turn)
{
    story_begin(3, 1, "");
    say("say -id a one");
    say("say two");
    expect_rows("two");
    say("say -id a uno");
    expect_rows("two");
    story_wait(4000);
    expect_rows("uno");
    say("say -priority info low");
    expect_rows("uno");
    story_end();
}

static const char *const mistakes[][2] = {
    {"say", "huh? usage: say ["},
    {"say -for 5", "huh? usage: say ["},
    {"say -for", "huh? -for needs a value"},
    {"say -for -1 x", "huh? -for must be 0 to"},
    {"say -fur 1 x", "huh? unknown option \"-fur\""},
    {"say -priority loud x", "huh? priority must be"},
    {"say -title \"open x", "huh? a \" is not closed"},
    {"say -display rack x", "huh? unknown display \"rack\"; the displays are default"},
    {"row web1", "huh? usage: row ["},
    {"row -level 101 web1 x", "huh? -level must be 0 to 100"},
    {"unrow web1", "huh? no row has the name"},
    {"press Up", "huh? press is for administrators"},
    {"help me", "huh? unknown command \"me\""},
};

TEST_EACH(a_mistake_is_named_and_shows_nothing, mistakes)
{
    story_begin(3, 1, "");

    const char *reply = actor_send(actor_connect(), "%s", mistakes[_i][0]);
    ck_assert_msg(strncmp(reply, mistakes[_i][1], strlen(mistakes[_i][1])) == 0, "%s", reply);
    expect_rows("");
    story_end();
}

TEST(screens_without_a_client_have_a_limit)
{
    static const char refusal[] = "huh? over the limit of 2 screens without a client";

    story_begin(3, 1, "MaxOrphanScreens=2");

    struct actor *actor = actor_join_with_screen();
    actor_do(actor, "say -id a one\nsay two");
    expect_reply(actor, "say 333", refusal);
    expect_reply(actor, "screen_set s -linger 5", refusal);
    actor_do(actor, "say -id a uno\nunsay a\nscreen_set s -linger 5");
    story_end();
}

static struct actor *join_showing(const char *settings, const char *text)
{
    struct actor *actor = actor_join();

    actor_do(actor, "client_set %s\nscreen_add s\nwidget_add s w string\nwidget_set s w 1 1 %s",
             settings, text);
    return actor;
}

TEST(a_screen_lingers_without_its_keys_and_then_goes)
{
    story_begin(3, 1, "");

    struct actor *actor = join_showing("-name cron", "one");
    actor_do(actor, "screen_set s -linger 2.5\nkey_add s Up\nscreen_add other");
    story_wait(1000);
    actor_leave(actor);
    story_press("Up");
    story_wait(2499);
    expect_rows("one");
    story_wait(1);
    expect_rows("");
    story_end();
}

TEST(a_client_of_the_same_name_replaces_what_lingers)
{
    story_begin(3, 1, "");

    struct actor *actor = join_showing("-name cron", "one");
    actor_do(actor, "screen_set s -linger 60");
    actor_leave(actor);
    actor_leave(join_showing("-name other", "two"));
    expect_rows("one");
    actor_leave(join_showing("-name cron", "two"));
    expect_rows("");
    story_end();
}

TEST_ROUNDS(a_will_shows_until_its_client_returns_or_a_key_is_pressed, 3)
{
    story_begin(9, 1, "");
    actor_leave(join_showing("-name web1 -keepalive 5 -will web1 down", "fine"));
    story_wait(86400000);
    actor_do(actor_join(), "client_set -name web2");
    expect_rows("web1 down");
    if (_i == 0)
        actor_do(actor_join(), "client_set -name web1");
    else if (_i == 1)
        story_press("Left");
    else
        say("unsay web1");
    expect_rows("");
    story_end();
}

TEST_ROUNDS(no_will_shows_after_bye_or_if_the_client_is_back_already, 2)
{
    story_begin(9, 1, "");

    struct actor *actor = join_showing("-will {web1 down} -name web1", "fine");
    if (_i)
        actor_do(actor_join(), "client_set -name web1");
    else
        actor_do(actor, "bye");
    actor_leave(actor);
    expect_rows("");
    story_end();
}
