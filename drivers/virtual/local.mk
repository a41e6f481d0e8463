driver_LTLIBRARIES += bezel-virtual.la
bezel_virtual_la_SOURCES = drivers/virtual/virtual.c
bezel_virtual_la_LDFLAGS = $(driver_link_flags)
