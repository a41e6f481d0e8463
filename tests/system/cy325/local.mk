# The Cy325 driver in the real server, on simulated chips.

test_programs += tests/system/cy325/full_line
tests_system_cy325_full_line_SOURCES = tests/system/cy325/full_line.c
tests_system_cy325_full_line_LDADD = $(test_libraries)

test_programs += tests/system/cy325/graphics
tests_system_cy325_graphics_SOURCES = tests/system/cy325/graphics.c
tests_system_cy325_graphics_LDADD = $(test_libraries)

test_programs += tests/system/cy325/hostile_text
tests_system_cy325_hostile_text_SOURCES = tests/system/cy325/hostile_text.c
tests_system_cy325_hostile_text_LDADD = $(test_libraries)

test_programs += tests/system/cy325/keys
tests_system_cy325_keys_SOURCES = tests/system/cy325/keys.c
tests_system_cy325_keys_LDADD = $(test_libraries)

test_programs += tests/system/cy325/link
tests_system_cy325_link_SOURCES = tests/system/cy325/link.c
tests_system_cy325_link_LDADD = $(test_libraries)

test_programs += tests/system/cy325/network
tests_system_cy325_network_SOURCES = tests/system/cy325/network.c
tests_system_cy325_network_LDADD = $(test_libraries)

test_programs += tests/system/cy325/pace
tests_system_cy325_pace_SOURCES = tests/system/cy325/pace.c
tests_system_cy325_pace_LDADD = $(test_libraries)

test_programs += tests/system/cy325/reset
tests_system_cy325_reset_SOURCES = tests/system/cy325/reset.c
tests_system_cy325_reset_LDADD = $(test_libraries)

test_programs += tests/system/cy325/strictness
tests_system_cy325_strictness_SOURCES = tests/system/cy325/strictness.c
tests_system_cy325_strictness_LDADD = $(test_libraries)

test_programs += tests/system/cy325/text
tests_system_cy325_text_SOURCES = tests/system/cy325/text.c
tests_system_cy325_text_LDADD = $(test_libraries)

test_programs += tests/system/cy325/three_displays
tests_system_cy325_three_displays_SOURCES = tests/system/cy325/three_displays.c
tests_system_cy325_three_displays_LDADD = $(test_libraries)
