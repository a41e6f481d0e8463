web_site = tests/system/web/site.c tests/system/web/site.h

test_programs += tests/system/web/routes
tests_system_web_routes_SOURCES = $(web_site) tests/system/web/guards.c tests/system/web/routes.c \
	tests/system/web/settings.c
tests_system_web_routes_LDADD = $(test_libraries) $(JANSSON_LIBS) $(PNG_LIBS)

test_programs += tests/system/web/bounds
tests_system_web_bounds_SOURCES = $(web_site) tests/system/web/bounds_linux.c
tests_system_web_bounds_LDADD = $(test_libraries) $(JANSSON_LIBS)

slow_test_programs += tests/system/web/slow
tests_system_web_slow_SOURCES = $(web_site) tests/system/web/slow.c
tests_system_web_slow_LDADD = $(test_libraries) $(JANSSON_LIBS)

check_LTLIBRARIES += tests/sim/afar_shim.la
tests_sim_afar_shim_la_SOURCES = tests/sim/afar_shim_linux.c
tests_sim_afar_shim_la_LDFLAGS = $(shim_link_flags)
