driver_LTLIBRARIES += bezel-text.la
bezel_text_la_SOURCES = drivers/text/text.c
bezel_text_la_LDFLAGS = $(driver_link_flags)
bezel_text_la_LIBADD = drivers/common/console/libconsole.la
