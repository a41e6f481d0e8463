test_programs += tests/system/simulator
tests_system_simulator_SOURCES = tests/system/simulator.c
tests_system_simulator_LDADD = $(test_libraries)

test_programs += tests/system/serving
tests_system_serving_SOURCES = tests/system/lines.c tests/system/settings.c tests/system/showing.c
tests_system_serving_LDADD = $(test_libraries)

test_programs += tests/system/endurance
tests_system_endurance_SOURCES = tests/system/clients.c tests/system/idle_linux.c
tests_system_endurance_LDADD = $(test_libraries)

test_programs += tests/system/peers
tests_system_peers_SOURCES = tests/system/peers.c
tests_system_peers_LDADD = $(test_libraries)
