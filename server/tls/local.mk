server_libserver_a_SOURCES += \
	server/tls/engine.h \
	server/tls/entrance.c server/tls/entrance.h \
	server/tls/identity.c server/tls/identity.h \
	server/tls/relay.c server/tls/relay.h

if HAVE_OPENSSL
driver_LTLIBRARIES += bezeld-tls.la
test_programs += tests/system/tls tests/system/tls_limits
endif
bezeld_tls_la_SOURCES = server/tls/engine.c
bezeld_tls_la_LDFLAGS = -module -avoid-version -shared -export-symbols-regex '^bezeld_tls_engine$$'
bezeld_tls_la_LIBADD = $(OPENSSL_LIBS)

tls_test_sources = tests/system/secure/site.c tests/system/secure/site.h \
	tests/system/library/driving.c tests/system/library/driving.h
tls_test_libraries = clients/lib/libbezel.la $(test_libraries) $(SSL_LIBS)
tests_system_tls_SOURCES = $(tls_test_sources) tests/system/secure/certificates.c \
	tests/system/secure/clients.c
tests_system_tls_LDADD = $(tls_test_libraries)
tests_system_tls_limits_SOURCES = $(tls_test_sources) tests/system/secure/limits_linux.c
tests_system_tls_limits_LDADD = $(tls_test_libraries)
