if HAVE_STATGRAB
bin_PROGRAMS += bezel-stats
noinst_LTLIBRARIES += clients/stats/libstats.la
endif

bezel_stats_SOURCES = clients/stats/main.c
bezel_stats_LDADD = $(stats_libraries)

stats_libraries = clients/stats/libstats.la clients/common/libflags.la clients/lib/libbezel.la \
	protocol/ini/libini.la protocol/widget/libwidget.la $(STATGRAB_LIBS) $(SENSORS_LIBS) -lm
clients_stats_libstats_la_SOURCES = \
	clients/stats/alert.c clients/stats/alert.h \
	clients/stats/arguments.c clients/stats/arguments.h \
	clients/stats/canvas.c clients/stats/canvas.h \
	clients/stats/dashboard.c clients/stats/dashboard.h \
	clients/stats/fleet.c clients/stats/fleet.h \
	clients/stats/phrase.c clients/stats/phrase.h \
	clients/stats/report.c clients/stats/report.h \
	clients/stats/sample/disks.c \
	clients/stats/sample/figures.c clients/stats/sample/figures.h \
	clients/stats/sample/linux/kernel.h \
	clients/stats/sample/linux/proc.c \
	clients/stats/sample/linux/sys.c \
	clients/stats/sample/network.c \
	clients/stats/sample/sampler.c clients/stats/sample/sampler.h \
	clients/stats/sample/sources.h \
	clients/stats/sample/temperatures.c \
	clients/stats/screens/clocks.c \
	clients/stats/screens/hardware.c \
	clients/stats/screens/network.c \
	clients/stats/screens/overview.c \
	clients/stats/screens/processor.c \
	clients/stats/screens/screens.c clients/stats/screens/screens.h \
	clients/stats/screens/storage.c \
	clients/stats/settings.c clients/stats/settings.h \
	clients/stats/settings_file.c clients/stats/settings_file.h \
	clients/stats/thresholds.c clients/stats/thresholds.h

if HAVE_STATGRAB
test_programs += tests/system/bezel_stats tests/system/bezel_stats_figures \
	tests/system/bezel_stats_fleet tests/system/bezel_stats_recipes
if HAVE_SENSORS
test_programs += tests/unit/stats_sensors
endif
endif

stats_machine = tests/system/stats/machine.c tests/system/stats/machine.h
tests_system_bezel_stats_SOURCES = tests/system/stats/layouts.c tests/system/stats/running.c \
	$(stats_machine)
tests_system_bezel_stats_LDADD = $(test_libraries) $(JANSSON_LIBS)
tests_system_bezel_stats_figures_SOURCES = tests/system/stats/figures_linux.c $(stats_machine)
tests_system_bezel_stats_figures_LDADD = $(stats_libraries) $(test_libraries) $(JANSSON_LIBS)
tests_system_bezel_stats_fleet_SOURCES = tests/system/stats/fleet.c $(stats_machine)
tests_system_bezel_stats_fleet_LDADD = $(test_libraries) $(JANSSON_LIBS)
tests_system_bezel_stats_recipes_SOURCES = tests/system/stats/recipes.c
tests_system_bezel_stats_recipes_LDADD = $(test_libraries)
tests_unit_stats_sensors_SOURCES = tests/unit/stats_sensors.c
tests_unit_stats_sensors_LDADD = $(stats_libraries) $(test_libraries)
