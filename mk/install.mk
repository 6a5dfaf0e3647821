# Installing, and the Debian package. packaging/install says what goes where.

PREFIX ?= /usr/local
LIBDIR ?= $(PREFIX)/lib

WHAT_WAS_BUILT = SEGCOM=$(BUILD)/segcom SEGCOM_LIB=$(LIB)
INSTALLER = $(WHAT_WAS_BUILT) PREFIX=$(call quote,$(PREFIX)) LIBDIR=$(call quote,$(LIBDIR)) \
	DESTDIR=$(call quote,$(DESTDIR)) packaging/install

.PHONY: install install-lib uninstall deb lint-deb
install: $(BUILD)/segcom lib ## install segcom, libsegcom, the RTL and the vectors: PREFIX=DIR DESTDIR=DIR
	$(Q)$(INSTALLER) all

install-lib: lib ## install only libsegcom, which needs only a C compiler
	$(Q)$(INSTALLER) library

uninstall: ## remove what either of those installed
	$(Q)$(INSTALLER) remove

PACKAGES_deb := dpkg-dev
deb: $(BUILD)/segcom lib ## build a Debian package in build/
	$(Q)$(WHAT_WAS_BUILT) packaging/make-deb $(VERSION) $(BUILD)

PACKAGES_lint-deb := $(PACKAGES_deb) lintian
lint-deb: deb ## check that package with lintian
	$(Q)lintian --fail-on error,warning $(BUILD)/segcom_$(VERSION)_*.deb
