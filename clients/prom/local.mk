if HAVE_CURL
bin_PROGRAMS += bezel-prom
promexampledir = $(docdir)/examples
dist_promexample_DATA = etc/bezel-prom-node.conf
endif

bezel_prom_SOURCES = \
	clients/prom/config.c clients/prom/config.h \
	clients/prom/ini_file.c clients/prom/ini_file.h \
	clients/prom/labels.c clients/prom/labels.h \
	clients/prom/layout.c clients/prom/layout.h \
	clients/prom/layout_graph.c \
	clients/prom/layout_list.c \
	clients/prom/layout_parts.c clients/prom/layout_parts.h \
	clients/prom/loop.c clients/prom/loop.h \
	clients/prom/main.c \
	clients/prom/phrase.c clients/prom/phrase.h \
	clients/prom/report.c clients/prom/report.h \
	clients/prom/request.c clients/prom/request.h \
	clients/prom/rows.c clients/prom/rows.h \
	clients/prom/screen.c clients/prom/screen.h \
	clients/prom/settings.c clients/prom/settings.h \
	clients/prom/token.c clients/prom/token.h \
	clients/prom/units.c clients/prom/units.h
bezel_prom_LDADD = clients/common/libflags.la clients/lib/libbezel.la protocol/ini/libini.la \
	protocol/widget/libwidget.la $(CURL_LIBS) $(JANSSON_LIBS) -lm

if HAVE_CURL
test_programs += tests/system/prom_screens tests/system/prom_failures
slow_test_programs += tests/system/prom_real
endif

prom_bench_sources = tests/system/prom/bench.c tests/system/prom/bench.h \
	tests/system/prom/mock.c tests/system/prom/mock.h

tests_system_prom_screens_SOURCES = tests/system/prom/screens.c tests/system/prom/configuration.c \
	clients/prom/units.c $(prom_bench_sources)
tests_system_prom_screens_LDADD = $(test_libraries) $(JANSSON_LIBS) -lm

tests_system_prom_failures_SOURCES = tests/system/prom/failures.c $(prom_bench_sources)
tests_system_prom_failures_LDADD = $(test_libraries) $(JANSSON_LIBS)

tests_system_prom_real_SOURCES = tests/system/prom/real.c $(prom_bench_sources)
tests_system_prom_real_LDADD = $(test_libraries) $(JANSSON_LIBS)
