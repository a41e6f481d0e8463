noinst_LTLIBRARIES += protocol/crystalfontz/libcrystalfontz.la
protocol_crystalfontz_libcrystalfontz_la_SOURCES = \
	protocol/crystalfontz/command.c protocol/crystalfontz/command.h \
	protocol/crystalfontz/model.c protocol/crystalfontz/model.h \
	protocol/crystalfontz/packet.c protocol/crystalfontz/packet.h \
	protocol/crystalfontz/parser.c protocol/crystalfontz/parser.h \
	protocol/crystalfontz/rom.c protocol/crystalfontz/rom.h \
	protocol/crystalfontz/usb.c protocol/crystalfontz/usb.h

test_programs += tests/unit/crystalfontz_protocol
tests_unit_crystalfontz_protocol_SOURCES = tests/unit/crystalfontz_protocol.c
tests_unit_crystalfontz_protocol_LDADD = protocol/crystalfontz/libcrystalfontz.la $(test_libraries)
