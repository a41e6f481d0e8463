noinst_LTLIBRARIES += protocol/cy325/libcy325.la
protocol_cy325_libcy325_la_SOURCES = \
	protocol/cy325/message.c protocol/cy325/message.h \
	protocol/cy325/reply.c protocol/cy325/reply.h

test_programs += tests/unit/cy325_protocol
tests_unit_cy325_protocol_SOURCES = tests/unit/cy325_protocol.c
tests_unit_cy325_protocol_LDADD = protocol/cy325/libcy325.la $(test_libraries)
