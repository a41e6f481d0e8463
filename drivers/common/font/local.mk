noinst_LTLIBRARIES += drivers/common/font/libfont.la
drivers_common_font_libfont_la_SOURCES = \
	drivers/common/font/font.c drivers/common/font/font.h \
	drivers/common/font/greek_cyrillic.c \
	drivers/common/font/latin.c \
	drivers/common/font/lettering.c drivers/common/font/lettering.h \
	drivers/common/font/sheet.h \
	drivers/common/font/stand_in.c \
	drivers/common/font/symbols.c
drivers_common_font_libfont_la_LIBADD = $(UTF8PROC_LIBS)

test_programs += tests/unit/font
tests_unit_font_SOURCES = tests/unit/font.c
tests_unit_font_LDADD = drivers/common/font/libfont.la $(test_libraries)
