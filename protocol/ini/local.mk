noinst_LTLIBRARIES += protocol/ini/libini.la
protocol_ini_libini_la_SOURCES = \
	protocol/ini/document.c protocol/ini/document.h \
	protocol/ini/encoding.c protocol/ini/encoding.h
protocol_ini_libini_la_LIBADD = $(INIH_LIBS)
