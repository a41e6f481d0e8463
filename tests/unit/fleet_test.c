#include "tests/unit/story.h"

TEST(rows_stand_worst_first_and_then_by_name)
{
    story_begin(20, 6, "");

    struct actor *script = actor_connect();
    actor_do(script, "row web10 fine\nrow web9 all fine\nrow -level bad db disk full\n"
                     "row -level 10 a-very-long-host-name C12 M45\n"
                     "row -level warn firewall a text that is much too long");
    actor_leave(script);
    expect_rows("5 up|!db        disk full|!fire a text that is| a-very-long C12 M45|"
                " web9       all fine| web10          fine");
    ck_assert(story_is_still());
    story_end();
}

TEST(pages_turn_by_themselves_and_by_key_and_a_loss_goes_back_to_the_first)
{
    story_begin(20, 4, "");

    struct actor *script = actor_connect();
    struct actor *host = actor_join();
    for (int i = 1; i <= 6; i++)
        actor_do(script, "row h%d ok", i);
    actor_do(host, "row h7 ok");
    expect_row(1, "7 up             1/3");
    story_wait(3000);
    expect_row(2, " h4               ok");
    story_press("Down");
    expect_rows("7 up             3/3| h7               ok||");
    story_press("Down Up Up");
    expect_row(1, "7 up             2/3");
    actor_leave(host);
    expect_rows("6 up, 1 down     1/3|!h7             DOWN| h1               ok|"
                " h2               ok");
    story_end();
}

TEST(a_row_is_down_unless_sent_again_in_time)
{
    story_begin(12, 2, "");

    struct actor *script = actor_connect();
    actor_do(script, "row -for 60 nas ok");
    story_wait(59000);
    actor_do(script, "row -for 60 nas ok");
    story_wait(59999);
    expect_rows(" nas      ok|");
    story_wait(1);
    expect_rows("!nas    DOWN|");
    actor_do(script, "row -for 60 nas back");
    expect_rows(" nas    back|");
    actor_do(script, "unrow nas");
    expect_rows("|");
    story_end();
}

TEST(a_row_goes_with_bye_stands_in_for_a_will_and_passes_to_a_new_connection)
{
    story_begin(12, 2, "");

    struct actor *old = actor_join(), *fresh = actor_join(), *other = actor_join();
    actor_do(old, "row a old");
    actor_do(fresh, "client_set -name a -will gone\nrow a new");
    actor_do(other, "row b ok\nbye");
    actor_leave(old);
    actor_leave(other);
    expect_rows(" a       new|");
    actor_leave(fresh);
    expect_rows("!a      DOWN|");
    story_end();
}

TEST(rows_have_limits)
{
    story_begin(12, 2, "");

    struct actor *script = actor_connect();
    for (int i = 0; i < 4096; i++)
        actor_do(script, "row h%d x", i);
    expect_reply(script, "row more x", "huh? over the limit of 4096 rows");
    ck_assert_str_eq(actor_send(script, "row h1 %0257d", 1),
                     "huh? over the limit of 256 bytes for a row's name or text");
    actor_do(script, "row h1 %0256d\nunrow h2\nrow more x", 1);
    story_end();
}
