noinst_PROGRAMS += tests/sim/bezel-sim
tests_sim_bezel_sim_SOURCES = \
	tests/sim/cy_picture.c tests/sim/cy_picture.h \
	tests/sim/cy_view.c tests/sim/cy_view.h \
	tests/sim/exhibit.c tests/sim/exhibit.h \
	tests/sim/main.c \
	tests/sim/view.c tests/sim/view.h
tests_sim_bezel_sim_LDADD = $(sim_libraries) $(PNG_LIBS)
