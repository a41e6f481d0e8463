driver_LTLIBRARIES += bezel-crystalfontz.la
bezel_crystalfontz_la_SOURCES = drivers/crystalfontz/driver.c
bezel_crystalfontz_la_LDFLAGS = $(driver_link_flags)
bezel_crystalfontz_la_LIBADD = drivers/crystalfontz/libparts.la

# Apart from the module, so that unit tests can link them.
noinst_LTLIBRARIES += drivers/crystalfontz/libparts.la
drivers_crystalfontz_libparts_la_SOURCES = \
	drivers/crystalfontz/carrier.h \
	drivers/crystalfontz/carrier_i2c.c drivers/crystalfontz/carrier_serial.c \
	drivers/crystalfontz/controls.c drivers/crystalfontz/controls.h \
	drivers/crystalfontz/duty.c drivers/crystalfontz/duty.h \
	drivers/crystalfontz/keys.c drivers/crystalfontz/keys.h \
	drivers/crystalfontz/engine.c drivers/crystalfontz/engine.h \
	drivers/crystalfontz/finder.c drivers/crystalfontz/finder.h \
	drivers/crystalfontz/link.c drivers/crystalfontz/link.h \
	drivers/crystalfontz/painter.c drivers/crystalfontz/painter.h \
	drivers/crystalfontz/settings.c drivers/crystalfontz/settings.h \
	drivers/crystalfontz/witness.c drivers/crystalfontz/witness.h
drivers_crystalfontz_libparts_la_LIBADD = protocol/crystalfontz/libcrystalfontz.la \
	drivers/common/libcommon.la

test_programs += tests/unit/crystalfontz_driver
tests_unit_crystalfontz_driver_SOURCES = tests/unit/crystalfontz_engine.c \
	tests/unit/crystalfontz_painter.c
tests_unit_crystalfontz_driver_LDADD = drivers/crystalfontz/libparts.la $(test_libraries)

test_programs += tests/system/crystalfontz_glass
tests_system_crystalfontz_glass_SOURCES = tests/system/crystalfontz_glass.c \
	tests/system/crystalfontz_idle_linux.c
tests_system_crystalfontz_glass_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_i2c
tests_system_crystalfontz_i2c_SOURCES = tests/system/crystalfontz_i2c.c \
	tests/system/keypad.c tests/system/keypad.h tests/system/peer_client.c tests/system/peer_client.h
tests_system_crystalfontz_i2c_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_keys
tests_system_crystalfontz_keys_SOURCES = tests/system/crystalfontz_keys.c
tests_system_crystalfontz_keys_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_link
tests_system_crystalfontz_link_SOURCES = tests/system/crystalfontz_link.c
tests_system_crystalfontz_link_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_models
tests_system_crystalfontz_models_SOURCES = tests/system/crystalfontz_models.c
tests_system_crystalfontz_models_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_reboot
tests_system_crystalfontz_reboot_SOURCES = tests/system/crystalfontz_reboot.c
tests_system_crystalfontz_reboot_LDADD = $(test_libraries)

test_programs += tests/system/crystalfontz_usb
tests_system_crystalfontz_usb_SOURCES = tests/system/crystalfontz_usb.c
tests_system_crystalfontz_usb_LDADD = $(test_libraries)

include drivers/crystalfontz/admin/local.mk
include drivers/crystalfontz/host/local.mk
