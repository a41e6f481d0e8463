# What every test program links: the runner, and the means to drive real programs.
test_libraries = tests/support/libsupport.a $(sim_libraries) $(CHECK_LIBS)

if HAVE_CHECK
check_LIBRARIES += tests/support/libsupport.a
endif
tests_support_libsupport_a_SOURCES = \
	tests/support/bezeld.c tests/support/bezeld.h \
	tests/support/connection.c tests/support/connection.h \
	tests/support/cy_rig.c tests/support/cy_rig.h \
	tests/support/deadline.c tests/support/deadline.h \
	tests/support/glass.c tests/support/glass.h \
	tests/support/process.c tests/support/process.h \
	tests/support/recipe.c tests/support/recipe.h \
	tests/support/recipe_page.c tests/support/recipe_page.h \
	tests/support/rig.c tests/support/rig.h \
	tests/support/scratch.c tests/support/scratch.h \
	tests/support/shell.c tests/support/shell.h \
	tests/support/test.c tests/support/test.h \
	tests/support/usb.c tests/support/usb.h
