test_programs += tests/system/simulator
tests_system_simulator_SOURCES = tests/system/simulator.c
tests_system_simulator_LDADD = $(test_libraries)
