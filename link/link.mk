# The link libraries, for Linux. They need cargo, a C compiler and GNU binutils, but no Fortran.
#
# The Rust is compiled once, with every routine under a long name such as
# thiessen_stripack_r4_trmesh. A library is that core, and stubs with gfortran's names for one
# package or edition, in one precision.

CARGO ?= cargo
PREFIX ?= /usr/local

# CROSS=aarch64-linux-gnu builds for another processor, with the GNU tools that have this prefix.
CROSS =
ifeq ($(CROSS),)
OBJCOPY ?= objcopy
LINK_OUT := target/link
else
RUST_TARGET ?= $(subst -linux-,-unknown-linux-,$(CROSS))
CC := $(CROSS)-gcc
LD := $(CROSS)-ld
AR := $(CROSS)-ar
OBJCOPY := $(CROSS)-objcopy
LINK_TARGET := $(RUST_TARGET)
LINK_OUT := target/$(CROSS)/link
endif

LINK_BUILD := $(LINK_OUT)/build
LINK_CARGO_OUT := $(or $(CARGO_TARGET_DIR),target)
LINK_PUBLISHED := $(foreach package,sloan stripack tripack toms624,$(package)_r4 $(package)_r8)
LINK_EDITIONS := sloan_calculix_r8 stripack_burkardt_r8 stripack_short_r8 tripack1_r4 tripack1_r8 tripack_burkardt_r8
LINK_NAMES := $(LINK_PUBLISHED) $(LINK_EDITIONS)
LINK_STUBS := $(LINK_NAMES:%=$(LINK_BUILD)/thiessen_%.o)
LINK_STATIC := $(LINK_NAMES:%=$(LINK_OUT)/libthiessen_%.a)
LINK_SHARED := $(LINK_NAMES:%=$(LINK_OUT)/libthiessen_%.so)
LINK_SOURCES := Cargo.toml Cargo.lock link/routines.txt link/thiessen_units.f90 $(shell find src link/crates -type f)
# So that a program finds the shared library under any prefix. Packagers may set it empty.
RPATH ?= $(if $(filter /usr,$(PREFIX)),,-Wl,-rpath,$${libdir})

.PHONY: libs install

libs: $(LINK_STATIC) $(LINK_SHARED)

install: libs
	install -d "$(DESTDIR)$(PREFIX)/lib/pkgconfig" "$(DESTDIR)$(PREFIX)/lib/cmake/thiessen" \
	  "$(DESTDIR)$(PREFIX)/include/thiessen"
	install -m 644 $(LINK_STATIC) "$(DESTDIR)$(PREFIX)/lib"
	install -m 755 $(LINK_SHARED) "$(DESTDIR)$(PREFIX)/lib"
	install -m 644 $(LINK_OUT)/include/* "$(DESTDIR)$(PREFIX)/include/thiessen"
	install -m 644 $(LINK_OUT)/cmake/* "$(DESTDIR)$(PREFIX)/lib/cmake/thiessen"
	prefix=$$(realpath -ms "$(PREFIX)" | sed 's/ /\\ /g') && umask 022 && for name in $(LINK_NAMES); do \
	  { printf 'prefix=%s\nlibdir=$${prefix}/lib\nrpath=%s\n' "$$prefix" '$(RPATH)'; \
	    cat $(LINK_BUILD)/thiessen_$$name.pc; } \
	    > "$(DESTDIR)$(PREFIX)/lib/pkgconfig/thiessen_$$name.pc" || exit; \
	done

# One object with all that the entry points reach, and no other global name: Rust's runtime has a
# cbrt, a __powidf2 and more, which would otherwise displace the program's own and change its numbers.
# Cargo runs only if a source is newer, so that `sudo make install` does not need it.
$(LINK_BUILD)/core.o: $(LINK_SOURCES) link/link.mk
	$(CARGO) build --release --target-dir "$(LINK_CARGO_OUT)" $(LINK_TARGET:%=--target %) -p thiessen-abi
	$(CARGO) run --release -q -p thiessen-signatures --example generate -- $(LINK_OUT)
	cp link/thiessen_units.f90 $(LINK_OUT)/include
	$(LD) -r --gc-sections --force-group-allocation --strip-debug -o $@.all \
	  "$(LINK_CARGO_OUT)$(LINK_TARGET:%=/%)/release/libthiessen_abi.a" \
	  $$(sed -n 's/.* \(thiessen_[a-z0-9_]*\)(.*/--require-defined=\1/p' $(LINK_OUT)/include/*.h)
	$(OBJCOPY) --wildcard --keep-global-symbol='thiessen_*' --strip-unneeded \
	  --remove-section=.llvmbc --remove-section=.llvmcmd $@.all $@
	rm $@.all

$(LINK_STUBS): %.o: $(LINK_BUILD)/core.o
	$(CC) -O2 -fPIC -Wall -I $(LINK_OUT)/include $(CFLAGS) -c $*.c -o $@

$(LINK_STATIC): $(LINK_OUT)/lib%.a: $(LINK_BUILD)/%.o
	rm -f $@
	$(AR) rcs $@ $< $(LINK_BUILD)/core.o

$(LINK_SHARED): $(LINK_OUT)/lib%.so: $(LINK_BUILD)/%.o
	$(CC) -shared $(LDFLAGS) -Wl,-soname,$(@F),--gc-sections,--no-undefined,-z,nodelete,--version-script=$(LINK_BUILD)/$*.map \
	  $< $(LINK_BUILD)/core.o -lm -lpthread -ldl -o $@
