noinst_LTLIBRARIES += clients/common/libflags.la
clients_common_libflags_la_SOURCES = clients/common/flags.c clients/common/flags.h
