# Debian's LCDd and bezeld, side by side.
differential_libraries = tests/system/differential/libplay.a $(test_libraries)

if HAVE_CHECK
check_LIBRARIES += tests/system/differential/libplay.a
endif
tests_system_differential_libplay_a_SOURCES = \
	tests/system/differential/crowd.c \
	tests/system/differential/script.c tests/system/differential/script.h \
	tests/system/differential/side.c tests/system/differential/side.h \
	tests/system/differential/sight.c tests/system/differential/sight.h
EXTRA_DIST += tests/system/differential/alike.script tests/system/differential/deliberate.script

test_programs += tests/system/differential/alike
tests_system_differential_alike_SOURCES = tests/system/differential/alike.c
tests_system_differential_alike_LDADD = $(differential_libraries)

test_programs += tests/system/differential/deliberate
tests_system_differential_deliberate_SOURCES = tests/system/differential/deliberate.c
tests_system_differential_deliberate_LDADD = $(differential_libraries)

test_programs += tests/system/differential/random
tests_system_differential_random_SOURCES = tests/system/differential/random.c
tests_system_differential_random_LDADD = $(differential_libraries)
