# What every test program links: the runner, and the means to drive real programs.
test_libraries = tests/support/libsupport.a $(CHECK_LIBS)

if HAVE_CHECK
check_LIBRARIES += tests/support/libsupport.a
endif
tests_support_libsupport_a_SOURCES = tests/support/test.c tests/support/test.h
