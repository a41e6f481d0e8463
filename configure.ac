AC_PREREQ([2.69])
AC_INIT([Bezel], [0.1.0], [], [bezel])
AC_CONFIG_SRCDIR([drivers/driver.h])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_MACRO_DIRS([m4])
AM_INIT_AUTOMAKE([1.15 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([disable-static dlopen])
PKG_PROG_PKG_CONFIG

PKG_CHECK_MODULES([EVENT], [libevent_core >= 2.1])
PKG_CHECK_MODULES([INIH], [inih])
PKG_CHECK_MODULES([SERIALPORT], [libserialport >= 0.1.1])
PKG_CHECK_MODULES([UTF8PROC], [libutf8proc])
PKG_CHECK_MODULES([JANSSON], [jansson >= 2.11])
PKG_CHECK_MODULES([CHECK], [check >= 0.15], [have_check=yes], [have_check=no])
AM_CONDITIONAL([HAVE_CHECK], [test "$have_check" = yes])
AC_SEARCH_LIBS([dlopen], [dl])

AC_ARG_WITH([png],
  [AS_HELP_STRING([--without-png], [save no pictures, even if libpng is there])])
have_png=no
AS_IF([test "$with_png" != no],
  [PKG_CHECK_MODULES([PNG], [libpng >= 1.6], [have_png=yes],
    [AS_IF([test "$with_png" = yes], [AC_MSG_ERROR([--with-png needs libpng 1.6])])])])
AS_IF([test "$have_png" = yes], [AC_DEFINE([HAVE_PNG], [1], [Pictures can be saved.])])
AM_CONDITIONAL([HAVE_PNG], [test "$have_png" = yes])

AC_ARG_ENABLE([werror],
  [AS_HELP_STRING([--enable-werror], [treat compiler warnings as errors])])
AS_IF([test "$enable_werror" = yes], [WERROR=-Werror])
AC_SUBST([WERROR])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
