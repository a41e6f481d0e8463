keypad_sources = tests/system/keypad.c tests/system/keypad.h
peer_client_sources = tests/system/peer_client.c tests/system/peer_client.h
transcript_sources = tests/system/transcript.c tests/system/transcript.h
usage_sources = tests/system/usage_linux.c tests/system/usage.h

test_programs += tests/system/simulator
tests_system_simulator_SOURCES = tests/system/simulator.c tests/system/simulator_i2c.c \
	tests/system/simulator_models.c tests/system/simulator_usb.c
tests_system_simulator_LDADD = $(test_libraries)

test_programs += tests/system/serving
tests_system_serving_SOURCES = tests/system/lines.c tests/system/settings.c tests/system/showing.c
tests_system_serving_LDADD = $(test_libraries)

test_programs += tests/system/endurance
tests_system_endurance_SOURCES = tests/system/clients.c tests/system/idle_linux.c
tests_system_endurance_LDADD = $(test_libraries)

test_programs += tests/system/peers
tests_system_peers_SOURCES = tests/system/peers.c $(peer_client_sources) $(keypad_sources)
tests_system_peers_LDADD = $(test_libraries)

test_programs += tests/system/lcdproc_client
tests_system_lcdproc_client_SOURCES = tests/system/lcdproc_client.c $(peer_client_sources)
tests_system_lcdproc_client_LDADD = $(test_libraries)

test_programs += tests/system/behaviour
tests_system_behaviour_SOURCES = tests/system/drawing.c tests/system/own_behaviour.c \
	$(keypad_sources)
tests_system_behaviour_LDADD = $(test_libraries)

test_programs += tests/system/protocol_examples
tests_system_protocol_examples_SOURCES = tests/system/protocol_examples.c $(transcript_sources) \
	$(keypad_sources)
tests_system_protocol_examples_LDADD = $(test_libraries)

# Apart from the examples, because the server and the rig each have a connection_open.
test_programs += tests/system/protocol_coverage
tests_system_protocol_coverage_SOURCES = tests/system/protocol_coverage.c $(transcript_sources)
tests_system_protocol_coverage_LDADD = $(server_libraries) $(test_libraries)

test_programs += tests/system/displays
tests_system_displays_SOURCES = tests/system/displays.c tests/system/displays_check.c \
	$(keypad_sources)
tests_system_displays_LDADD = $(test_libraries)

test_programs += tests/system/simulator_program
tests_system_simulator_program_SOURCES = tests/system/simulator_program.c
tests_system_simulator_program_LDADD = $(test_libraries) $(PNG_LIBS)

slow_test_programs += tests/system/limits
tests_system_limits_SOURCES = tests/system/limits_linux.c $(usage_sources)
tests_system_limits_LDADD = $(test_libraries)
