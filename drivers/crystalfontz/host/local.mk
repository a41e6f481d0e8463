drivers_crystalfontz_libparts_la_SOURCES += \
	drivers/crystalfontz/host/duties.h \
	drivers/crystalfontz/host/fans.c \
	drivers/crystalfontz/host/forms.c drivers/crystalfontz/host/forms.h \
	drivers/crystalfontz/host/gauge.c drivers/crystalfontz/host/gauge.h \
	drivers/crystalfontz/host/pins.c \
	drivers/crystalfontz/host/plan.c drivers/crystalfontz/host/plan.h \
	drivers/crystalfontz/host/power.c \
	drivers/crystalfontz/host/thermometers.c

host_watch_sources = tests/system/host/watch.c tests/system/host/watch.h

test_programs += tests/system/host_control
tests_system_host_control_SOURCES = tests/system/host/control.c $(host_watch_sources)
tests_system_host_control_LDADD = $(test_libraries)

test_programs += tests/system/host_fans
tests_system_host_fans_SOURCES = tests/system/host/fans.c $(host_watch_sources)
tests_system_host_fans_LDADD = $(test_libraries)

test_programs += tests/system/host_sensors
tests_system_host_sensors_SOURCES = tests/system/host/sensors.c $(host_watch_sources)
tests_system_host_sensors_LDADD = $(test_libraries)

test_programs += tests/system/host_settings
tests_system_host_settings_SOURCES = tests/system/host/settings.c $(host_watch_sources)
tests_system_host_settings_LDADD = $(test_libraries)
